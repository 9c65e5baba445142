// Formats the reasons of `show --why`, as comments and as JSON.
import { type AssetFolders, fromAssetsRoot, withModFolders } from '../../project/mods.ts';
import { inline, type Note } from '../value-text.ts';
import type { Place, Reason } from './explainer.ts';

/** Returns the place and the formulas for the value's own line, and then a line for each thing that fed it. */
export function noteOf(reason: Reason, folders: AssetFolders): Note {
  const where = ({ file, line, node }: Place): string | undefined =>
    file &&
    withModFolders(folders, file, process.cwd()) +
      (line !== undefined ? `:${line}` : node !== undefined ? ` (node "${node}")` : '');
  const unset = ({ recipe }: Reason): string =>
    recipe ? `not set; ${recipe.name} gives ${shortened(inline(recipe.value))}` : 'default';
  const headOf = (each: Reason): string => [where(each) ?? unset(each), ...(each.formulas ?? [])].join('  ');
  const detailsOf = ({ inputs = [], inherited }: Reason): string[] => [
    ...inputs.map((input) => {
      const { kind, name, value } = input;
      const place = where(input) ?? (kind === 'parameter' ? '--with' : '');
      return `  ${kind} ${name} = ${shortened(inline(value))}  ${place}`;
    }),
    ...(inherited
      ? [
          `  inherited ${shortened(inline(inherited.value))}  ${headOf(inherited)}`,
          ...detailsOf(inherited).map((line) => `  ${line}`),
        ]
      : []),
  ];
  // A formula may be written on several lines.
  return [headOf(reason), ...detailsOf(reason)].map((line) => line.replace(/\p{Cc}+/gu, ' ').trimEnd());
}

/** Returns a reason whose files are paths from the assets root, as in `check --json`. */
export function jsonOf<Placed extends Reason>(reason: Placed, folders: AssetFolders): Placed {
  const { file, inputs, inherited } = reason;
  return {
    ...reason,
    file: file && fromAssetsRoot(folders, file),
    inputs: inputs?.map((input) => jsonOf(input, folders)),
    inherited: inherited && jsonOf(inherited, folders),
  };
}

function shortened(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
