import type { Picker } from '../input/picking.ts';
import type { DrawList } from './draw-list.ts';
import type { CameraViews2d } from './views.ts';

export function pickerOf(views: CameraViews2d, stack: DrawList): Picker {
  return {
    rayAt(position) {
      const place = views.placeAt(position);
      return place && { origin: { ...place, z: 0 }, direction: { x: 0, y: 0, z: -1 } };
    },
    hitAt(position, isPickable) {
      const place = views.placeAt(position);
      const piece =
        place && stack.pieces.findLast((each) => each.isShown && each.contains(place) && isPickable(each.entity));
      return piece && { entity: piece.entity, position: { ...place, z: piece.z }, normal: { x: 0, y: 0, z: 1 } };
    },
  };
}
