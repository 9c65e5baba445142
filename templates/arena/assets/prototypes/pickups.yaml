- name: Pickup
  abstract: true
  components:
    Transform: { translation: [0, 0, -1] }
    Pickup: { range: 170, onTake: Collected }
    Motion: { speed: 520, grip: 6 }
    Body: { radius: 22 }
    Lifetime: { seconds: 14 }
    Fade: { opacity: [5, 0] }

- name: Repair Pickup
  templates: [Pickup]
  components: { Sprite: { image: sprites/repair-pickup.svg }, Pickup: { heals: 2 } }

- name: Scatter Pickup
  templates: [Pickup]
  components: { Sprite: { image: sprites/scatter-pickup.svg }, Pickup: { gives: Scatter Gun } }

- name: Pulse Pickup
  templates: [Pickup]
  components: { Sprite: { image: sprites/pulse-pickup.svg }, Pickup: { gives: Pulse Gun } }

- name: Nova Pickup
  templates: [Pickup]
  components: { Sprite: { image: sprites/nova-pickup.svg }, Pickup: { gives: Nova Gun } }
