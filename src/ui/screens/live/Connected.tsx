/** The line that says where Live's events go, while they go anywhere. */
export function Connected() {
  return null;
}
