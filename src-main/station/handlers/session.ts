import { computed } from "nanostores";
import type { OpenedFile } from "#shared/api/files";
import type { UserFile } from "#shared/api/method";
import type { LibraryContents, SessionTopics, sessionMethods } from "#shared/api/session";
import { readSweep } from "#shared/formats/read";
import { sessionReport } from "#shared/report/report";
import type { ReportOptions } from "#shared/report/subject";
import { bandsOf } from "#shared/rf/bands";
import type { Warning } from "#shared/rf/problem";
import { summarize } from "#shared/rf/summary";
import { contains, rangeOf } from "#shared/rf/sweep";
import { type Change, addPicture, editSweep, removePicture, setFields } from "#shared/session/changes";
import { exportSweep } from "#shared/session/export";
import { type History, historyOf } from "#shared/session/history";
import { listedSweepOf } from "#shared/session/listing";
import type { Session } from "#shared/session/session";
import { paced } from "../../store/pace";
import { looksLikeSession } from "../../store/sessions/decode";
import { OpenedFiles } from "../../store/sessions/opened-files";
import { sessionLines } from "../../store/sessions/session-file";
import type { Handlers, Services } from "../services";
import { Recorder } from "../sessions/recorder";
import { resume } from "../sessions/resume";
import { SessionService } from "../sessions/session-service";

export async function sessionHandlers(services: Services): Promise<Handlers<typeof sessionMethods, SessionTopics>> {
  const { home, bench, editors, antennas } = services;
  const { library } = editors;
  const service = new SessionService(bench, editors, antennas);
  const recorder = new Recorder(services, editors);
  const openedFiles = await OpenedFiles.load(home, library, bench.notify);
  const putAway = await resume(services);

  async function list(): Promise<LibraryContents> {
    const [listing, deleted] = await Promise.all([library.list(), library.deleted().list(), editors.refresh()]);
    return { ...listing, deleted: deleted.sessions };
  }

  /** Shows its newest sweep of the target too, unless that would take the place of a live one. */
  async function open(id: string): Promise<void> {
    const { sweeps } = await antennas.open(id);
    const { targetHz } = bench.$job.get();
    const newest = sweeps.findLast(({ sweep }) => contains(rangeOf(sweep), targetHz)) ?? sweeps.at(-1);
    const source = bench.$source.get();
    if (newest && (source?.kind !== "live" || source.stale)) service.show(newest);
  }

  async function importSession(file: UserFile): Promise<void> {
    const { id, damage } = await openedFiles.sessionOf(file);
    await open(id);
    if (damage) bench.notify(damage);
  }

  async function recover(damagedId: string): Promise<void> {
    const { id, warnings } = await library.recover(library.pathOf(damagedId));
    await open(id);
    for (const warning of warnings) bench.notify(warning);
  }

  async function importFile(file: OpenedFile): Promise<readonly Warning[]> {
    if (looksLikeSession(file.bytes, file.name)) return importSession(file).then(() => []);
    const read = readSweep(file.bytes, file.name, { ...file, mayLackReflection: Boolean(bench.$job.get().part) });
    await service.keepFile(read, file.name);
    return read.warnings;
  }

  /** An open session that has no job of its own yet is seen with the bench's. */
  async function onScreen(id: string): Promise<Session> {
    const session = await editors.read(id);
    return id === editors.$openId.get() ? { ...session, job: bench.$job.get() } : session;
  }

  async function history(id: string): Promise<History | undefined> {
    const { sweeps, job } = await onScreen(id);
    // Summaries are remembered, so the long part is done here, where it can pause.
    for await (const { sweep } of paced(sweeps)) summarize(sweep);
    return historyOf(sweeps, job?.targetHz);
  }

  function report(session: Session, choices: Omit<ReportOptions, "bands" | "units">): string {
    const { region, ownBands, units } = bench.$preferences.get();
    return sessionReport(session, { bands: bandsOf(region, ownBands), units, ...choices });
  }

  async function remove(id: string): Promise<void> {
    if (recorder.$recording.get()?.sessionId === id) recorder.stop();
    await antennas.remove(id);
  }

  /** A failure to save is told by the topic `saving`, and not at each keystroke. */
  async function edit(id: string, change: Change): Promise<void> {
    await editors.edit(id, change);
  }

  function begin(): void {
    antennas.begin();
  }

  const $pictures = computed(editors.$open, (session) => session?.pictures);
  const $sweeps = computed(editors.$open, (session) => session?.sweeps);
  return {
    handlers: {
      "session.list": list,
      "session.begin": begin,
      "session.name": (name) => edit(antennas.ensureOpen(), setFields({ name })),
      "session.vouch": () => antennas.vouch(),
      "session.open": ({ id }) => open(id),
      "session.edit": ({ id, ...fields }) => edit(id, setFields(fields)),
      "session.duplicate": async ({ id }) => open((await library.add(await editors.read(id))).id),
      "session.delete": ({ id }) => remove(id),
      "session.restore": ({ id }) => library.restore(id).then(() => open(id)),
      "session.recover": ({ id }) => recover(id),
      "session.rescue": ({ id }) => antennas.rescue(id),
      "session.import": importFile,
      "session.export": async ({ id }) => Buffer.concat(await sessionLines(await editors.read(id))),
      "session.report": async ({ id, ...choices }) => report(await onScreen(id), choices),
      "view.report": (choices) => {
        const session = service.shownAsSession();
        return { name: session.name, page: report(session, choices) };
      },
      "session.history": ({ id }) => history(id),
      "recording.start": ({ everyS }) => recorder.start(() => antennas.ensureOpen(), everyS),
      "recording.stop": () => recorder.stop(),
      "kept.add": async () => ({
        name: (await service.keepShown()).name,
        sessionName: editors.$open.get()?.name ?? "",
      }),
      "kept.edit": ({ sessionId, id, ...fields }) => edit(sessionId, editSweep(id, fields)),
      "kept.delete": ({ id }) => service.remove(id),
      "kept.restore": ({ id }) => service.restore(id),
      "kept.show": ({ id, correctAgain }) => service.workOn(id, { correctAgain }),
      "kept.read": ({ id }) => service.find(id).sweep,
      "kept.export": ({ id, fileName, raw }) =>
        exportSweep(editors.$open.get()?.name ?? "", service.find(id), fileName, { raw }),
      "picture.add": async ({ picture, sessionId = antennas.ensureOpen() }) => {
        await edit(sessionId, addPicture(picture));
        return { sessionName: (await editors.read(sessionId)).name };
      },
      "picture.delete": ({ sessionId, id }) => edit(sessionId, removePicture(id)),
    },
    topics: {
      session: computed([editors.$openId, editors.$open, openedFiles.$links], (id, session, links) => {
        const fileName = links.findLast(({ sessionId }) => sessionId === id)?.fileName;
        return id !== undefined && session ? { id, name: session.name, notes: session.notes, fileName } : undefined;
      }),
      keptSweeps: computed($sweeps, (sweeps = []) => sweeps.map(listedSweepOf)),
      keptPictures: computed($pictures, (pictures = []) => pictures),
      otherAntenna: computed(
        [antennas.$setAside, bench.$isOtherAntenna, editors.$open, bench.$source],
        (aside, isOther, session, source) => {
          if (isOther) return { name: session?.name, isSetAside: false };
          return aside?.name && source?.kind === "file" ? { name: aside.name, isSetAside: true } : undefined;
        },
      ),
      shownSweep: service.$shownId,
      saving: editors.$saving,
      recording: recorder.$recording,
    },
    opener: { kind: "session", accepts: ({ name, bytes }) => looksLikeSession(bytes, name), open: importSession },
    close: () => {
      recorder.stop();
      return putAway();
    },
  };
}
