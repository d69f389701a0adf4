// What scripts/lib/script.js puts in scope when it joins these modules into interleave.js.

/** One instance of the app, as web/src/app/mod.rs exports it. */
interface Instance {
  start(host: import("./host.js").Host): void;
  stop(): void;
  /** What the first part was given, and what it gives. The lazy part needs both. */
  imports(): WebAssembly.Imports;
  exports: WebAssembly.Exports;
}

declare const BUILD: {
  /** All the style sheets. */
  styles: string;
  /** The favicon, as a data address. */
  icon: string;
  /** The files of the WebAssembly module, beside the script: its first part, and the lazy part. */
  parts: string[];
  /** The source of interleave.js itself. */
  source(): string;
  /** Makes fresh bindings, and an instance behind them. `copy` is a name that no other instance has. */
  instantiate(module: WebAssembly.Module, copy: string): Promise<Instance>;
};
