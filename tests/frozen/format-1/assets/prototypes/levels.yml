- name: Gilded Chest
  templates: [blueprints/Chest.glb]
  overrides:
    Box/Lid:
      components:
        StandardMaterial: { baseColor: gold, metallic: 1 }

- name: Vault
  templates: [levels/Cellar.glb]
  resources:
    AmbientLight: { brightness: 40 }
  children:
    - Gilded Chest
    - { name: Door, components: { Dynamic } }
    - { name: Switch, components: { Dynamic, Lever: { opens: ../Door } } }
    - { templates: [Imp Chief], components: { Dynamic } }
