import dev.saltation.avro.WindRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/** Encodes and decodes a reading with only the schemas jar and Avro. */
public class WindRoundTrip {
  public static void main(String[] args) throws IOException {
    // Avro refuses classes that it was not told to trust. It reads this once, on first use.
    System.setProperty("org.apache.avro.SERIALIZABLE_PACKAGES", "dev.saltation.avro");

    WindRecord sent =
        WindRecord.newBuilder()
            .setSite("north-pit")
            .setStation("mast-1")
            .setTime(Instant.parse("2024-03-01T17:10:00Z"))
            .setIntervalS(600)
            .setGustMS(12.5)
            .build();

    // On a topic, these bytes follow a zero byte and the schema's four-byte id.
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
    new SpecificDatumWriter<>(WindRecord.class).write(sent, encoder);

    WindRecord received =
        new SpecificDatumReader<>(WindRecord.class)
            .read(null, DecoderFactory.get().binaryDecoder(bytes.toByteArray(), null));
    System.out.println(
        received.getStation() + " " + received.getTime() + " " + received.getGustMS() + " m/s");
  }
}
