# The background of the title screen. With no player to hunt, enemies circle the middle.
name: Demo
x-near: &near { distance: 400, circle: 0.7 }
x-far: &far { distance: 490, circle: -0.7 }
children:
  - View
  - { templates: [Tank], components: { Hunt: *near, Transform: { translation: [-390, -110] } } }
  - { templates: [Splitter], components: { Hunt: *near, Transform: { translation: [380, 130] } } }
  - { templates: [Splitter], components: { Hunt: *near, Transform: { translation: [-60, 400] } } }
  - { templates: [Shooter], components: { Hunt: *near, Transform: { translation: [-330, 230] } } }
  - { templates: [Shooter], components: { Hunt: *near, Transform: { translation: [340, -220] } } }
  - { templates: [Chaser], components: { Hunt: *near, Transform: { translation: [400, -30] } } }
  - { templates: [Chaser], components: { Hunt: *near, Transform: { translation: [-400, 70] } } }
  - { templates: [Chaser], components: { Hunt: *near, Transform: { translation: [-260, -300] } } }
  - { templates: [Chaser], components: { Hunt: *near, Transform: { translation: [270, 300] } } }
  - { templates: [Dart], components: { Hunt: *far, Transform: { translation: [480, 80] } } }
  - { templates: [Dart], components: { Hunt: *far, Transform: { translation: [-470, 150] } } }
  - { templates: [Dart], components: { Hunt: *far, Transform: { translation: [60, -490] } } }
