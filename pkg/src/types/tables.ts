// The shape of the generated tables: `Flag` and `Command` in src/front/request, which describe each field.

export interface Flag {
  name: string;
  short: string | null;
  placeholder: string;
  /** A variant of `Kind`, such as "switch", "choice" or "point". */
  kind: string;
  /** For a choice. */
  words?: readonly string[];
  /** For a whole number. */
  least?: number;
  most?: number;
  help: string;
  default: string | null;
  repeats: boolean;
  terminalOnly: boolean;
}

export interface Command {
  name: string;
  about: string;
  flags: readonly Flag[];
  inTerminal: boolean;
}
