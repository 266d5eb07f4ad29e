/** A DD name that an address space has allocated. */
export interface Allocation {
  ddname: string;
}
