import { Duplex } from "node:stream";
import { DEFAULT_SCENE, type Scene } from "#shared/api/demo";
import { type Complex, ZERO } from "#shared/rf/complex";
import { Problem } from "#shared/rf/problem";
import {
  Clock,
  type Device,
  type DeviceSettings,
  type DeviceState,
  type Hardware,
  type MenuAction,
  type Model,
} from "./device";
import { FrontEnd, type Imperfections, type SParameters } from "./front-end";
import { modelNamed } from "./models";
import { sParametersOf } from "./scenes";

interface SimulatorOptions extends DeviceSettings, Imperfections {
  readonly model: string;
  readonly scene?: Scene;
  /** Takes the place of the scene. */
  readonly reflectionAt?: (frequencyHz: number) => Complex;
}

/** What the operating system keeps for a port that nobody has open. */
const MOST_UNREAD_BYTES = 65_536;

/** An analyzer with something connected to it, and a USB lead. */
export class Simulator {
  readonly #model: Model;
  readonly #hardware: Hardware;
  readonly #reflectionAt: SimulatorOptions["reflectionAt"];
  #scene: Scene;
  #device?: Device;
  #port?: Duplex;
  #unread = Buffer.alloc(0);

  constructor(options: SimulatorOptions) {
    this.#model = modelNamed(options.model);
    this.#scene = options.scene ?? DEFAULT_SCENE;
    this.#reflectionAt = options.reflectionAt;
    this.#hardware = {
      settings: options,
      clock: new Clock(),
      frontEnd: new FrontEnd((frequencyHz) => this.#truthAt(frequencyHz), options),
      send: (bytes) => this.#send(typeof bytes === "string" ? Buffer.from(bytes, "latin1") : bytes),
    };
    this.plugIn();
  }

  get scene(): Scene {
    return this.#scene;
  }

  set scene(scene: Scene) {
    // What the device has measured already stays in its buffers, as stale as on a real one.
    this.#device?.catchUp?.();
    this.#scene = scene;
  }

  get state(): DeviceState {
    return this.#device?.state ?? {};
  }

  operate(action: MenuAction): void {
    this.#device?.operate?.(action);
  }

  trueReflectionAt(frequencyHz: number): Complex {
    return this.#truthAt(frequencyHz).s11;
  }

  /** Opens the port, and gives the host's end of it. The device goes on as the last host left it. */
  connect(): Duplex {
    const device = this.#device;
    if (!device) throw new Problem("no-such-port", "The simulated analyzer is unplugged.");
    this.#port?.destroy();
    const port: Duplex = new Duplex({
      read: () => {},
      // A turn of the event loop stands for the wire, so that a device which answers at once starves nothing.
      write: (bytes: Buffer, _, done) => {
        setImmediate(() => device === this.#device && device.receive(bytes));
        done();
      },
      // A host that has no more to say still gets the answers it is owed.
      final: (done) => {
        setImmediate(() => this.#hardware.clock.whenIdle(() => port.push(null)));
        done();
      },
    });
    this.#port = port;
    this.#send(this.#unread);
    this.#unread = Buffer.alloc(0);
    device.portOpened?.();
    return port;
  }

  /** The port closes and the device loses power. */
  unplug(): void {
    this.#hardware.clock.cancel();
    this.#port?.destroy();
    this.#device = undefined;
    this.#unread = Buffer.alloc(0);
  }

  plugIn(): void {
    this.#device ??= this.#model(this.#hardware);
  }

  #truthAt(frequencyHz: number): SParameters {
    return this.#reflectionAt
      ? { s11: this.#reflectionAt(frequencyHz), s21: ZERO }
      : sParametersOf(this.#scene, frequencyHz);
  }

  #send(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.#port && !this.#port.destroyed) this.#port.push(bytes);
    else if (this.#unread.length < MOST_UNREAD_BYTES) this.#unread = Buffer.concat([this.#unread, bytes]);
  }
}
