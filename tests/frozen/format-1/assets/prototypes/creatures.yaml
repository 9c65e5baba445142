name: Creature
description: What all that lives shares.
abstract: true
components:
  Health: { max: 20, regen_rate: 0.5 }
  Loot: { items: [Rags, Bone], odds: { Rags: 0.9, Bone: 0.1 } }
  Coward:
children:
  - name: Body
    children:
      - { name: Hat }
      - { name: Hand, components: { Label: left } }
      - { name: Hand, components: { Label: right } }
      - { name: "Scar/Old#1" }
---
name: Imp
template: Creature
components:
  game::Enemy:
  Transform: { translation: [1, 2], scale: 2, rotation: { degrees: [10, 20, 30] } }
  Quirks: { tint: "#ff8800", gait: !Hop 2, pair: [3, three], reach: .inf, notes: { any: [1, null] } }
---
x-glow: &glow { color: orange, intensity: 500 }
name: Imp Chief
templates: Imp, stock/Gold
remove: [Coward]
removeChildren: [Body/Hat]
components:
  Health: { $replace: { max: 80 } }
  Loot: { items: { $append: [Crown], $remove: [Rags] }, odds: { $remove: [Rags], Crown: 1 } }
  Quirks: { key: Brass, gait: { Patrol: { to: { x: 1, y: 2, z: 3 } } }, tint: { Srgba: { red: 1, green: 0.5, blue: 0, alpha: 1 } } }
overrides:
  Body/Hand#2:
    components:
      PointLight: { <<: *glow, range: 3 }
  'Body/Scar\/Old\#1':
    components:
      Transform: { translation: [0, 1, 0], rotation: { lookAt: [1, 1, 0] } }
children: [Egg]
