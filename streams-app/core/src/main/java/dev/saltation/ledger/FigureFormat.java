package dev.saltation.ledger;

import dev.saltation.method.Masses;
import dev.saltation.result.Figure;
import dev.saltation.result.MassesFormat;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;

/** The stored form of a figure. */
final class FigureFormat {
  private FigureFormat() {}

  static Encoder write(Encoder out, Figure figure) {
    MassesFormat.write(out, figure.gross());
    MassesFormat.write(out, figure.net());
    return out.whole(figure.coveredMs()).whole(figure.lengthMs() - figure.coveredMs());
  }

  static Figure read(Decoder in) {
    Masses gross = MassesFormat.read(in);
    Masses net = MassesFormat.read(in);
    long coveredMs = in.whole();
    return new Figure(gross, net, coveredMs, coveredMs + in.whole());
  }
}
