// AssemblyScript's types, as far as TypeScript needs them to read assembly/state/.

type i32 = number;
type u32 = number;
type f64 = number;
type bool = boolean;
/** An address. It is declared as 0, which no other kind of variable is confined to. */
type usize = 0;
