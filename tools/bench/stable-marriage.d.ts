declare module 'stable-marriage' {
  export class Person {
    constructor(name: string);
    readonly name: string;
    readonly fiance?: Person | null;
    generatePreferences(preferences: Person[]): void;
  }

  export function stableMarriage(proposers: Person[]): Person[];
}
