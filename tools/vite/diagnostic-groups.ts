import type { Diagnostic } from '../../runtime/prototypes/check/diagnostic.ts';
import type { DiagnosticGroup } from './protocol.ts';

/** How many groups of each severity a page lists, and how many diagnostics per group. The terminal lists all. */
const [GROUPS_IN_PAGE, DIAGNOSTICS_IN_GROUP] = [20, 10];

/** Groups diagnostics that have the same cause, such as all the uses of a renamed type. */
export function groupDiagnostics(
  diagnostics: readonly Diagnostic[],
  print: (some: readonly Diagnostic[]) => string,
): DiagnosticGroup[] {
  return (['error', 'warning', 'hint'] as const).flatMap((severity) => {
    const byCause = new Map<string, Diagnostic[]>();
    for (const each of diagnostics) {
      if (each.severity !== severity) continue;
      const cause = `${each.code} ${each.message.match(/"[^"]*"/)?.[0] ?? each.message}`;
      if (!byCause.has(cause)) byCause.set(cause, []);
      byCause.get(cause)!.push(each);
    }
    const all = [...byCause.values()];
    const groups = all.slice(0, GROUPS_IN_PAGE).map((members) => {
      const more = members.length - DIAGNOSTICS_IN_GROUP;
      const text =
        print(members.slice(0, DIAGNOSTICS_IN_GROUP)) + (more > 0 ? `\n\nThe terminal lists ${more} more.` : '');
      return { severity, title: members[0]!.message, count: members.length, text };
    });
    const count = all.slice(GROUPS_IN_PAGE).flat().length;
    return count > 0 ? [...groups, { severity, title: 'Others', count, text: 'The terminal lists them.' }] : groups;
  });
}
