# A camera sees these when it has VolumetricFog, as stock/FogCamera does.

- name: stock/GroundFog
  description: A low layer of drifting mist, forty metres square. Its lower half lies under the ground.
  components:
    Transform: { scale: [40, 4, 40] }
    FogVolume:
      densityFactor: 0.6
      absorption: 0.03
      scatteringAsymmetry: 0.2
      # Real mist is white because light scatters many times in it. This stands in for all but the first.
      lightIntensity: 5
      edgeFade: 0.6
      densityNoise: { frequency: 10 }
      densityTextureScroll: [0.01, 0, 0.004]

- name: stock/Haze
  description: Thin air that shows shafts of light, forty metres square and twenty high.
  components:
    Transform: { translation: [0, 10, 0], scale: [40, 20, 40] }
    FogVolume: { densityFactor: 0.03, absorption: 0.05, scatteringAsymmetry: 0.7 }
