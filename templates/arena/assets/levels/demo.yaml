# The background of the title screen. With no player to hunt, enemies circle the middle.
name: Demo
x-near: &near { distance: 400, circle: 0.7 }
x-far: &far { distance: 490, circle: -0.7 }
children:
  - View
  - { templates: [Tank], at: [-390, -110], components: { Hunt: *near } }
  - { templates: [Splitter], at: [380, 130], components: { Hunt: *near } }
  - { templates: [Splitter], at: [-60, 400], components: { Hunt: *near } }
  - { templates: [Shooter], at: [-330, 230], components: { Hunt: *near } }
  - { templates: [Shooter], at: [340, -220], components: { Hunt: *near } }
  - { templates: [Chaser], at: [400, -30], components: { Hunt: *near } }
  - { templates: [Chaser], at: [-400, 70], components: { Hunt: *near } }
  - { templates: [Chaser], at: [-260, -300], components: { Hunt: *near } }
  - { templates: [Chaser], at: [270, 300], components: { Hunt: *near } }
  - { templates: [Dart], at: [480, 80], components: { Hunt: *far } }
  - { templates: [Dart], at: [-470, 150], components: { Hunt: *far } }
  - { templates: [Dart], at: [60, -490], components: { Hunt: *far } }
