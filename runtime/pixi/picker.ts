import type { Picker } from '../input/picking.ts';
import type { DrawList } from './draw-list.ts';
import type { CameraViews2d } from './views.ts';

export function pickerOf(views: CameraViews2d, drawList: DrawList): Picker {
  return {
    rayAt(position) {
      const point = views.worldPointAt(position);
      return point && { origin: { ...point, z: 0 }, direction: { x: 0, y: 0, z: -1 } };
    },
    hitAt(position, isPickable) {
      const point = views.worldPointAt(position);
      const drawable =
        point &&
        drawList.drawables.findLast((each) => each.isVisible && each.contains(point) && isPickable(each.entity));
      return (
        drawable && { entity: drawable.entity, position: { ...point, z: drawable.z }, normal: { x: 0, y: 0, z: 1 } }
      );
    },
  };
}
