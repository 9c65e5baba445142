name: Arena
children:
  - Player
  - templates: [View]
    components:
      CameraFollow: { target: ../Player }
resources:
  # Each group sends `count` of something: the first `after` so many seconds, and then one `every` so many.
  Waves:
    - title: First contact
      groups:
        - { spawn: Chaser, count: 4, after: 1, every: 1 }
        - { spawn: Chaser, count: 5, after: 7 }
        - { spawn: Scatter Pickup, after: 8, warning: Delivery }
        - { spawn: Chaser, count: 8, after: 11, every: 0.4 }
    - title: Quick ones
      groups:
        - { spawn: Dart, count: 12, every: 1.3 }
        - { spawn: Chaser, count: 14, after: 2, every: 1 }
        - { spawn: Dart, count: 5, after: 17 }
    - title: Divide and conquer
      groups:
        - { spawn: Pulse Pickup, warning: Delivery }
        - { spawn: Splitter, count: 9, every: 2 }
        - { spawn: Chaser, count: 14, after: 4, every: 1.1 }
    - title: Crossfire
      groups:
        - { spawn: Scatter Pickup, after: 3, warning: Delivery }
        - { spawn: Shooter, count: 9, every: 2.2 }
        - { spawn: Dart, count: 12, after: 3, every: 1.5 }
        - { spawn: Chaser, count: 10, after: 12, every: 0.2 }
        - { spawn: Repair Pickup, after: 18, warning: Delivery }
    - title: Heavy metal
      groups:
        - { spawn: Nova Pickup, count: 2, after: 1, every: 14, warning: Delivery }
        - { spawn: Tank, count: 5, every: 5 }
        - { spawn: Chaser, count: 26, after: 2, every: 0.9 }
        - { spawn: Shooter, count: 4, after: 8, every: 4 }
    - title: Everything at once
      groups:
        - { spawn: Pulse Pickup, count: 2, every: 15, warning: Delivery }
        - { spawn: Scatter Pickup, count: 2, after: 5, every: 15, warning: Delivery }
        - { spawn: Chaser, count: 40, every: 0.7 }
        - { spawn: Dart, count: 20, after: 3, every: 1.2 }
        - { spawn: Splitter, count: 8, after: 2, every: 3 }
        - { spawn: Shooter, count: 7, after: 4, every: 3.5 }
        - { spawn: Tank, count: 3, after: 6, every: 8 }
    - title: The Warden
      groups:
        - { spawn: Repair Pickup, count: 2, every: 20, warning: Delivery }
        - { spawn: Warden, after: 1, warning: Boss Warning }
        - { spawn: Splitter, count: 4, after: 3, every: 3 }
        - { spawn: Dart, count: 8, after: 5, every: 2 }
        - { spawn: Shooter, count: 2, after: 6, every: 5 }
        - { spawn: Scatter Pickup, count: 2, after: 1, every: 9, warning: Delivery }
        - { spawn: Nova Pickup, after: 16, warning: Delivery }
