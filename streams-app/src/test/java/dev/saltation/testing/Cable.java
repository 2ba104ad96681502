package dev.saltation.testing;

import dev.saltation.embedded.Ports;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;

/** A TCP link to a local service that can be pulled out and plugged in again, to make an outage. */
public final class Cable implements AutoCloseable {
  public final int port = Ports.free();
  private final int servicePort;
  private final List<Closeable> open = new CopyOnWriteArrayList<>();

  public Cable(int servicePort) throws IOException {
    this.servicePort = servicePort;
    plugIn();
  }

  public void plugIn() throws IOException {
    ServerSocket listener = new ServerSocket(port, 50, InetAddress.getLoopbackAddress());
    open.add(listener);
    inBackground(
        () -> {
          while (true) {
            Socket client = listener.accept();
            Socket service = new Socket(InetAddress.getLoopbackAddress(), servicePort);
            open.addAll(List.of(client, service));
            inBackground(() -> copy(client, service));
            inBackground(() -> copy(service, client));
          }
        });
  }

  /** Breaks every connection, and refuses new ones. */
  public void pullOut() throws IOException {
    while (!open.isEmpty()) {
      open.remove(0).close();
    }
  }

  private static long copy(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      return from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  /** The work ends when its socket is closed under it. */
  private static void inBackground(Callable<Long> work) {
    Thread thread = new Thread(new FutureTask<>(work), "cable");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    pullOut();
  }
}
