# The game starts on the first, and steps up and down with the frame rate, until the player chooses one.
- name: Low Quality
  components:
    Unsaved:
    Quality: { label: Low, fogSteps: 12, fogResolution: 0.35, antiAliasing: Fxaa }
  resources:
    RenderScale: 0.6
    DirectionalLightShadowMap: { size: 1024, distance: 28 }

- name: Medium Quality
  components:
    Unsaved:
    Quality:
      label: Medium
      fogSteps: 24
      fogResolution: 0.5
      antiAliasing: Fxaa
      bloom: { intensity: 0.2, threshold: 0.8 }
  resources:
    RenderScale: 0.8
    DirectionalLightShadowMap: { size: 2048, distance: 30 }

- name: High Quality
  templates: [Medium Quality]
  components:
    Quality: { label: High, fogSteps: 48, antiAliasing: Msaa, occlusion: { intensity: 0.8, radius: 0.6 } }
  resources:
    RenderScale: 1
    DirectionalLightShadowMap: { size: 4096, distance: 36 }
