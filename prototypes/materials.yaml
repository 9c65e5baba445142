# Materials have no shape. List one beside a shape: templates: [stock/Gold, stock/Sphere]

- name: stock/Matte
  description: Like chalk or cloth.
  abstract: true
  components:
    StandardMaterial: { baseColor: "#d8d8d8", perceptualRoughness: 0.95 }

- name: stock/Plastic
  description: Smooth, with a small bright highlight.
  abstract: true
  components:
    StandardMaterial: { baseColor: "#e5484d", perceptualRoughness: 0.3 }

- name: stock/Steel
  description: Polished grey metal.
  abstract: true
  components:
    StandardMaterial: { baseColor: "#c4c7cb", metallic: 1, perceptualRoughness: 0.35 }

- name: stock/Gold
  description: Polished yellow metal.
  abstract: true
  templates: [stock/Steel]
  components:
    StandardMaterial: { baseColor: "#ffd98a", perceptualRoughness: 0.25 }

- name: stock/BrushedSteel
  description: Grey metal whose highlights stretch.
  abstract: true
  templates: [stock/Steel]
  components:
    StandardMaterial: { perceptualRoughness: 0.25, anisotropyStrength: 0.7 }

- name: stock/CarPaint
  description: Blue metallic paint under a glossy varnish.
  abstract: true
  components:
    StandardMaterial:
      { baseColor: "#1f5fd6", metallic: 0.7, perceptualRoughness: 0.45, clearcoat: 1, clearcoatPerceptualRoughness: 0.08 }

- name: stock/Glass
  description: Clear, and bends what is seen through it.
  abstract: true
  components:
    StandardMaterial: { specularTransmission: 1, thickness: 0.5, ior: 1.5, perceptualRoughness: 0.05 }

- name: stock/Glow
  description: Gives off its own light. Set emissive for another colour.
  abstract: true
  components:
    StandardMaterial: { baseColor: black, emissive: "#ffb347", emissiveIntensity: 3 }
    NotShadowCaster:

- name: stock/Unlit
  description: A flat colour, whatever the light.
  abstract: true
  components:
    StandardMaterial: { unlit: true }
