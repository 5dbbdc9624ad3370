// Joins the playback's parts. The rest of the page is plain HTML, and needs no script.
import {Data, unpack} from './data';
import {element} from './dom';
import {Listing} from './listing';
import {Player} from './player';
import {Moment, Timeline} from './timeline';
import {View} from './view';

function readout(data: Data, {station, feed, x, y, z, rpm}: Moment): string {
  const tool = data.tools.find((each) => each.station === station);
  const inch = document.documentElement.dataset['units'] === 'inch';
  const size = (mm: number): string => (inch ? (mm / 25.4).toFixed(4) : mm.toFixed(3));
  return [
    tool ? `T${station} ${tool.id}` : 'no tool',
    feed ? 'feed' : 'rapid',
    `X${size(2 * x)} Y${size(y)} Z${size(z)} ${inch ? 'in' : 'mm'}`,
    rpm === 0 ? '' : `${Math.abs(rpm)} rpm`,
  ].filter((text) => text)
      .join('  ·  ');
}

function start(data: Data): void {
  const timeline = new Timeline(data.track);
  const view = View.open(data);
  element('no-webgl').hidden = view !== undefined;
  element('stage').hidden = view === undefined;
  const pick = (program: number, line: number): void => player.jump(timeline.atLine(program, line));
  const listing = new Listing(data.programs, pick);
  const player: Player = new Player(timeline, (moment) => {
    listing.show(moment.program, moment.line);
    element('readout').textContent = readout(data, moment);
    view?.show(moment);
  });
  document.addEventListener('click', ({target}) => {
    const {program, line} = (target as Element).closest<HTMLElement>('[data-line]')?.dataset ?? {};
    if (line === undefined) return;
    pick(Number(program), Number(line));
    // After the link itself has moved the focus.
    setTimeout(() => element('listing').focus({preventScroll: true}));
  });
}

document.getElementById('print')?.addEventListener('click', () => window.print());
unpack(element('data').textContent ?? '').then(start).catch((fault: Error) => {
  element('readout').textContent = `This browser cannot run the playback: ${fault.message}`;
  throw fault;
});
