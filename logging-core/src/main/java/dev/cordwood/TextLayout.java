package dev.cordwood;

import dev.cordwood.internal.text.Label;
import dev.cordwood.internal.text.Utf8Buffer;
import java.util.List;

/** A compiled text format: fields, and the literal text around them. */
final class TextLayout {
  final FormatField[] fields;
  final Label tail;

  TextLayout(List<FormatField> fields, String tail) {
    this.fields = fields.toArray(new FormatField[0]);
    this.tail = new Label(tail);
  }

  void write(LogRecord record, Utf8Buffer out, TextFormatter formatter) {
    for (FormatField field : fields) {
      out.append(field.before);
      Label ready = field.readyText(record);
      if (ready != null) {
        out.append(ready);
      } else {
        field.write(record, out, formatter);
      }
    }
    out.append(tail);
  }

  boolean has(String name) {
    for (FormatField field : fields) {
      if (field.name.equals(name)) {
        return true;
      }
    }
    return false;
  }

  boolean placesColors() {
    return has(Colors.LEVEL_COLOR);
  }

  boolean needsCaller() {
    for (FormatField field : fields) {
      if (field.needsCaller()) {
        return true;
      }
    }
    return false;
  }
}
