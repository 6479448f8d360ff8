export interface Transform {
  readonly name: string;
  readonly summary: string;
}
