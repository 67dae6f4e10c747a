import { Problem, messageOf } from "#shared/rf/problem";

const LINUX_PERMISSION =
  'Join the group that owns it, usually with "sudo usermod -aG dialout $USER" (uucp on Arch), and log in again.';
const OTHER_PERMISSION = "Check that your account may use serial ports, and that the system allowed the accessory.";
const MODEM_MANAGER = " Just after plugging in, ModemManager may hold it for half a minute.";

/** Why a port did not open, and what to do about it on this system. The binding gives no codes, only the system's words. */
export function portProblem(path: string, cause: unknown, platform = process.platform): Problem {
  const words = messageOf(cause);
  const problem = (code: string, message: string): Problem => new Problem(code, message, { cause });
  if (/no such (file|device)|not found|not a directory/i.test(words)) {
    const advice = "Plug the analyzer in with a cable that carries data, switch it on, and look at the list of ports.";
    return problem("no-such-port", `There is no such port: ${path}. ${advice}`);
  }
  // Ports are exclusive on Windows, where this is how a second program is turned away.
  if (/busy|cannot lock|access denied/i.test(words)) {
    const advice = `Close the program that is using it.${platform === "linux" ? MODEM_MANAGER : ""}`;
    return problem("port-busy", `The port ${path} is busy. ${advice}`);
  }
  if (/permission denied|not permitted/i.test(words)) {
    const advice = platform === "linux" ? LINUX_PERMISSION : OTHER_PERMISSION;
    return problem("no-permission", `Permission to use ${path} is denied. ${advice}`);
  }
  if (/inappropriate ioctl|not a tty|is a directory|not supported by device/i.test(words)) {
    return problem("no-such-port", `${path} is not a serial port. Look at the list of ports.`);
  }
  return problem(
    "port-error",
    `Cannot open ${path}: ${words.replace(/^Error:? /, "")}. Unplug it and plug it in again.`,
  );
}
