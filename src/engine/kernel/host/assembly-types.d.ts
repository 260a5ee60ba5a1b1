// AssemblyScript's types, as far as TypeScript needs them to read assembly/state/.

type i32 = number;
type u32 = number;
type f64 = number;
type bool = boolean;
/**
 * An address. It is declared as the literal type 0, so that a layout's type can tell arrays from
 * numbers.
 */
type usize = 0;
