package dev.cordwood.handler.socket;

import dev.cordwood.testing.Command;
import java.util.HexFormat;

/** Lets CPython read what a handler sent. */
final class Python {
  private static final String PRELUDE =
      """
      import io, json, logging, pickle, sys
      class Plain(pickle.Unpickler):
          def find_class(self, module, name):
              raise AssertionError('the pickle names ' + name)
      data, dicts = bytes.fromhex(sys.stdin.read()), []
      while data:
          if data[:1] == b'{':
              line, _, data = data.partition(b'\\n')
              dicts.append(json.loads(line))
          else:
              end = 4 + int.from_bytes(data[:4], 'big')
              dicts.append(Plain(io.BytesIO(data[4:end])).load())
              data = data[end:]
      d = dicts[0]
      """;

  private Python() {}

  /** Runs the code with the records in {@code dicts}, and the first in {@code d}. */
  static String with(byte[] sent, String code) {
    return Command.python(PRELUDE + code).input(HexFormat.of().formatHex(sent)).run().output();
  }
}
