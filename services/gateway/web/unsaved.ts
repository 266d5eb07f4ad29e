// At most one editor is open at a time, so one flag tells whether leaving would lose anything.

let unsavedName: string | undefined;

/** Undefined once nothing is unsaved. */
export function setUnsaved(name: string | undefined): void {
  unsavedName = name;
}

/** For whatever is about to close the editor. */
export function mayCloseEditor(): boolean {
  if (unsavedName !== undefined && !confirm(`Discard your changes to ${unsavedName}?`)) return false;
  unsavedName = undefined;
  return true;
}

addEventListener('beforeunload', (event) => {
  if (unsavedName !== undefined) event.preventDefault();
});
