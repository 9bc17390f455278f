//! The routines of BCPL's library that the host supplies to a SLIM program.

use crate::kit::bus::Bus;
use nut_vm::system::{PRINT_BYTE, PRINT_NUMBER, READ};
use nut_vm::{Cause, Console, Stop};

pub(super) struct Library<'a> {
    pub bus: &'a mut Bus,
    pub console: &'a mut dyn Console,
    /// The address of the next argument.
    pub arguments: i32,
}

impl Library<'_> {
    /// Does the routine `name`, and gives its result.
    pub fn call(&mut self, name: &str) -> Result<i32, Stop> {
        match name {
            "RDCH" => self.system(READ, 0),
            "READN" => self.read_number(),
            "NEWLINE" => self.system(PRINT_BYTE, b'\n'.into()).map(|_| 0),
            "WRCH" => self.write_argument(b'C').map(|()| 0),
            "WRITEN" => self.write_argument(b'N').map(|()| 0),
            "WRITES" => self.write_argument(b'S').map(|()| 0),
            "WRITEF" => self.write_format().map(|()| 0),
            _ => Err(Cause::NoRoutine(format!("CALL of the external {name}")).into()),
        }
    }

    fn system(&mut self, number: i32, argument: i32) -> Result<i32, Stop> {
        self.bus.call(number, argument, self.console)
    }

    fn argument(&mut self) -> Result<i32, Cause> {
        self.arguments += 1;
        self.bus.memory.load(self.arguments - 1)
    }

    fn string(&self, address: i32) -> Result<Vec<i32>, Cause> {
        let cells = (address..).map(|address| self.bus.memory.load(address));
        self.bus.memory.load(address)?;
        cells.take_while(|cell| *cell != Ok(0)).collect()
    }

    /// Writes the next argument as a number, a character or a string.
    fn write_argument(&mut self, kind: u8) -> Result<(), Stop> {
        let argument = self.argument()?;
        let words = if kind == b'S' { self.string(argument)? } else { vec![argument] };
        let call = if kind == b'N' { PRINT_NUMBER } else { PRINT_BYTE };
        words.into_iter().try_for_each(|word| self.system(call, word).map(drop))
    }

    /// After a `%`, any other character than N, C and S stands for itself.
    fn write_format(&mut self) -> Result<(), Stop> {
        let address = self.argument()?;
        let mut format = self.string(address)?.into_iter().map(|cell| cell as u8);
        while let Some(byte) = format.next() {
            let escaped = if byte == b'%' { format.next() } else { None };
            match escaped.map(|letter| letter.to_ascii_uppercase()) {
                Some(kind @ (b'N' | b'C' | b'S')) => self.write_argument(kind)?,
                _ => _ = self.system(PRINT_BYTE, escaped.unwrap_or(byte).into())?,
            }
        }
        Ok(())
    }

    /// Blanks, a sign and digits; 0 if there are none. It takes the byte after them too.
    fn read_number(&mut self) -> Result<i32, Stop> {
        let mut byte = self.system(READ, 0)?;
        while (0..=b' '.into()).contains(&byte) {
            byte = self.system(READ, 0)?;
        }
        let sign = if byte == b'-'.into() { -1 } else { 1 };
        if sign < 0 || byte == b'+'.into() {
            byte = self.system(READ, 0)?;
        }
        let mut number = 0i32;
        while let Some(digit) = char::from_u32(byte as u32).and_then(|digit| digit.to_digit(10)) {
            number = number.wrapping_mul(10).wrapping_add(sign * digit as i32);
            byte = self.system(READ, 0)?;
        }
        Ok(number)
    }
}
