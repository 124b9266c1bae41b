/**
 * A user's session has ended for good, which ends the run. It is no `InputError` until it has left
 * the check that met it, since docs mode takes one of those as a reason to skip and go on.
 */
export class SessionLost extends Error {
  override readonly name = "SessionLost";
}
