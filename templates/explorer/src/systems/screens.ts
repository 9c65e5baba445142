// From loading to the title, into the game, and out of it again.
import { Actions, Assets, Levels, optional, Page, query, Readiness, system } from 'spawnwright';
import { Physics } from 'spawnwright/physics';
import { Hud, Mode, Progress, QUESTIONS, Relic, Rules, Session, Settings } from '../components/index.ts';
import { openSave, overwriteSave, saveGame, startLevel } from './journey.ts';

const TITLES = { None: 'Title Screen', Loaded: 'Continue Screen', Damaged: 'Damaged Screen' } as const;

/** Each screen lasts as long as its mode. */
export const showScreen = system({ mode: Mode, session: Session }, ({ mode: { current }, session, commands }) => {
  const title = session.hasBegun ? 'Continue Screen' : TITLES[session.save];
  commands.spawn(current === 'Title' ? title : `${current} Screen`, Mode.Scope(current));
  if (current === 'Title' || current === 'Playing' || current === 'Paused')
    session.menu = current === 'Title' ? 'Title' : 'Paused';
});

/** Pauses time behind the menus. It checks the next mode, so that no fixed step runs in a menu's first frame. */
export const holdTime = system({ mode: Mode }, ({ mode, time }) => {
  time.paused = !['Playing', 'Won', 'Lost'].includes(mode.next ?? mode.current);
});

export const finishLoading = system(
  { mode: Mode, session: Session, levels: Levels, readiness: Readiness, physics: Physics, page: optional(Page) },
  ({ mode, session, levels: { root }, readiness, physics, page, world }) => {
    if (root === undefined || readiness.progressOf(root) < 1 || !physics.isReady || page?.state === 'loading') return;
    mode.next = session.hasBegun ? 'Playing' : 'Title';
    if (!session.hasBegun) return;
    world.spawn('Chapter Notice');
    saveGame(world);
  },
);

export const navigate = system(
  { mode: Mode, actions: Actions, session: Session, levels: Levels, rules: Rules },
  ({ mode, actions, session, levels, rules, world }) => {
    const chose = (action: string, ...modes: (typeof mode.current)[]) =>
      mode.next === null && modes.includes(mode.current) && actions.justPressed(action);
    if (chose('pause', 'Playing')) mode.next = 'Paused';
    if (chose('pause', 'Paused') || chose('start', 'Title')) mode.next = 'Playing';
    if (chose('save', 'Paused') || chose('quit', 'Paused')) saveGame(world);
    if (chose('quit', 'Paused')) mode.next = 'Title';
    if (chose('newGame', 'Title', 'Paused')) mode.next = 'Confirming';
    if (chose('restart', 'Paused')) mode.next = 'Restarting';

    if (chose('replaceSave', 'Conflict')) overwriteSave(world);
    if (chose('replaceSave', 'Conflict') || chose('pause', ...QUESTIONS)) mode.next = session.menu;
    if (chose('replaceSave', 'Confirming') || chose('newGame', 'Won')) startLevel(world, rules.firstLevel);
    if (chose('replaceSave', 'Restarting') || chose('restart', 'Lost'))
      startLevel(world, levels.current ?? rules.firstLevel);
    if (mode.next === 'Playing' || mode.next === 'Loading') session.hasBegun = true;
    if (chose('loadSave', 'Conflict', 'Lost')) {
      openSave(world);
      mode.next = 'Loading';
    }
  },
);

export const updateHud = system(
  { hud: Hud, progress: Progress, rules: Rules, relics: query(Relic), actions: Actions, assets: Assets },
  ({ hud, progress, rules, relics, actions, assets, world }) => {
    hud.loaded = assets.progress;
    hud.hearts = '♥'.repeat(Math.max(0, progress.hearts)).padEnd(rules.hearts, '♡');
    hud.relics = progress.found + relics.count;
    hud.isOpen = relics.count === 0;
    hud.soundOn = !world.getResource(Settings).muted;
    hud.keyboard = actions.device === 'Keyboard';
    hud.gamepad = actions.device === 'Gamepad';
    hud.touch = actions.device === 'Touch';
  },
);
