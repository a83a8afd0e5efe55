/** Why a request cannot be met, in words for the user. Any other error is a fault in Alloc. */
export class Refusal extends Error {
  constructor(
    /** `domain`: outside a definition. `limit`: too large. `invalid`: the request makes no sense. */
    readonly code: 'domain' | 'limit' | 'invalid',
    message: string,
  ) {
    super(message);
    this.name = 'Refusal';
  }
}
