package dev.saltation.web;

import dev.saltation.input.Names;
import dev.saltation.job.Job;
import dev.saltation.job.Jobs;
import dev.saltation.job.LimitReachedException;
import dev.saltation.job.SpoolFile;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a request as a job that stops if its client leaves, and sends the answer from a file. */
record JobRunner(Jobs jobs) {
  /** Works out an answer, and returns how it is written. */
  interface Work {
    SpoolFile.Content answer(Job job);
  }

  /** The request's body must have been read. */
  <T> T run(Context request, @Nullable String site, String what, Function<Job, T> work) {
    String id = request.queryParam("job");
    try {
      return jobs.run(
          new Job.Request(
              id == null ? null : Requests.valid(() -> Names.id("job", id)),
              site,
              what,
              () -> hasLeft(request)),
          work);
    } catch (LimitReachedException refusal) {
      throw refused(refusal);
    }
  }

  /** Runs a job about the request's site, and sends its answer. */
  void download(Context request, String what, String contentType, Work work) throws IOException {
    try (SpoolFile file = jobs.newSpoolFile()) {
      run(
          request,
          Requests.site(request),
          what,
          job -> {
            SpoolFile.Content content = work.answer(job);
            job.enter("writing");
            file.write(job::check, content);
            return file;
          });
      send(request, contentType, file);
    }
  }

  /** Writes to a file without waiting for a turn. */
  SpoolFile spool(SpoolFile.Content content) throws IOException {
    SpoolFile file = jobs.newSpoolFile();
    try {
      file.write(() -> {}, content);
      return file;
    } catch (RuntimeException failure) {
      file.close();
      throw failure instanceof LimitReachedException refusal ? refused(refusal) : failure;
    }
  }

  Path folderWithRoomFor(long bytes) throws IOException {
    try {
      return jobs.folderWithRoomFor(bytes);
    } catch (LimitReachedException refusal) {
      throw refused(refusal);
    }
  }

  static void send(Context request, String contentType, SpoolFile file) throws IOException {
    request.contentType(contentType);
    request.res().setContentLengthLong(Files.size(file.path()));
    try {
      Files.copy(file.path(), request.res().getOutputStream());
    } catch (EofException clientLeft) {
      LoggerFactory.getLogger(JobRunner.class)
          .debug("The client left during its download", clientLeft);
    }
  }

  private static HttpResponseException refused(LimitReachedException refusal) {
    return new HttpResponseException(
        HttpStatus.TOO_MANY_REQUESTS.getCode(), String.valueOf(refusal.getMessage()));
  }

  /**
   * Jetty does not read from a connection while its request is handled, so it would not notice the
   * end.
   */
  private static boolean hasLeft(Context request) {
    EndPoint connection =
        ServletContextRequest.getServletContextRequest(request.req())
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
    try {
      int read = connection.fill(BufferUtil.allocate(1));
      if (read > 0) {
        // That was the start of a pipelined request, which the client must send again.
        request.header(Header.CONNECTION, "close");
      }
      return read < 0;
    } catch (IOException broken) {
      return true;
    }
  }
}
