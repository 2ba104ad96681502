package dev.saltation.web;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.job.Jobs;
import dev.saltation.job.SpoolFile;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The files of a multipart request, kept on disk until it is closed. */
final class Uploads implements AutoCloseable {
  static final int MOST_FILES = 60;
  private static final long MOST_BYTES = 1L << 30;
  private static final String JETTY_SETTINGS = "org.eclipse.jetty.multipartConfig";

  /**
   * One file.
   *
   * @param field the form's field, which says what the file holds
   * @param name as the sender calls it, which is only ever shown
   * @param number its place in the request, from 1
   */
  record File(String field, String name, int number, SpoolFile content) {}

  private final List<File> files = new ArrayList<>();

  private Uploads() {}

  static boolean areIn(Context request) {
    return request.isMultipartFormData();
  }

  /** Reads the whole body, and refuses any field but these. */
  static Uploads of(Context request, Jobs jobs, String... fields) throws IOException {
    long bytes = request.req().getContentLengthLong();
    if (!areIn(request) || bytes < 0) {
      throw new BadInputException(
          "send the files as multipart/form-data with a Content-Length, in fields named "
              + String.join(" or ", fields));
    }
    // Past its own limits Jetty closes the connection, with no word of why.
    if (bytes > MOST_BYTES) {
      throw new ContentTooLargeResponse(
          "an upload may have at most 1 GiB; zip the files, or send fewer at once");
    }
    Uploads uploads = new Uploads();
    try {
      for (Part part : parts(request, new JobRunner(jobs).folderWithRoomFor(bytes))) {
        uploads.keep(part, jobs, List.of(fields));
      }
      if (uploads.files.isEmpty()) {
        throw new BadInputException("the request has no file");
      }
      return uploads;
    } catch (IOException | RuntimeException failure) {
      uploads.close();
      throw failure;
    }
  }

  List<File> files() {
    return files;
  }

  Optional<File> first(String field) {
    return files.stream().filter(file -> file.field.equals(field)).findFirst();
  }

  @Override
  public void close() throws IOException {
    for (File file : files) {
      file.content.close();
    }
  }

  private static Collection<Part> parts(Context request, Path folder) {
    request
        .req()
        .setAttribute(
            JETTY_SETTINGS,
            new MultipartConfigElement(folder.toString(), MOST_BYTES, MOST_BYTES, 0));
    try {
      return request.req().getParts();
    } catch (IOException | ServletException e) {
      throw new BadInputException("the upload is cut short, or is no multipart form", e);
    }
  }

  private void keep(Part part, Jobs jobs, List<String> fields) throws IOException {
    String field = String.valueOf(part.getName());
    if (!fields.contains(field)) {
      throw new BadInputException("unknown field '" + field + "'; " + Choices.hint(field, fields));
    }
    if (files.size() == MOST_FILES) {
      throw new ContentTooLargeResponse("an upload may have at most " + MOST_FILES + " files");
    }
    File file =
        new File(
            field,
            printable(requireNonNullElse(part.getSubmittedFileName(), field)),
            files.size() + 1,
            jobs.newSpoolFile());
    files.add(file);
    part.write(file.content.path().toAbsolutePath().toString());
  }

  private static String printable(String name) {
    String line = name.replaceAll("\\p{Cc}", " ").strip();
    return line.isEmpty() ? "file" : Names.shortened(line, Names.LONGEST_ID);
  }
}
