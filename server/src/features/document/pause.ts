/** Called often during long work. It lets other messages through, and throws if the work is no longer wanted. */
export type Pause = () => Promise<void> | undefined;
