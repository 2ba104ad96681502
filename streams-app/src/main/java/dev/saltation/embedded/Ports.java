package dev.saltation.embedded;

import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Finds out, before anything slow starts, whether a port can be listened on. */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  private Ports() {}

  public static int free() {
    return claim(LOOPBACK, 0, "");
  }

  /** The port, if it is free, or for 0 any that is. Otherwise a refusal that names the option. */
  public static int claim(String host, int port, String option) {
    if (port < 0 || port > 65_535) {
      throw new BadInputException(option + " must be from 0 to 65535.");
    }
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(host, port));
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UnavailableException(
          "Port "
              + port
              + " on "
              + host
              + " cannot be used ("
              + e.getMessage()
              + "); choose another with "
              + option
              + ".");
    }
  }
}
