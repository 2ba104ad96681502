package dev.saltation.web;

import dev.saltation.job.Jobs;
import dev.saltation.server.BulkSender;
import dev.saltation.server.Pipeline;
import dev.saltation.server.Throttle;
import dev.saltation.site.Site;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.time.Clock;
import java.util.Optional;

/** Takes in uploaded files of readings and events. */
public record UploadRoutes(
    Pipeline pipeline, Jobs jobs, Throttle throttle, View view, Clock clock) {
  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.post("/api/v1/sites/{site}/files", this::upload);
  }

  private void upload(Context request) throws IOException {
    Requests.refuseDryRun(request);
    try (Uploads uploads = UploadedFacts.receive(request, jobs)) {
      Site site = Requests.newestSite(request, pipeline, view);
      Optional<String> standing = Addressees.standing(view, site.id());
      int others = uploads.files().size() - 1;
      String sentBy =
          Receipts.signed(
              request, uploads.files().get(0).name() + (others == 0 ? "" : " +" + others));
      request.json(
          new JobRunner(jobs)
              .run(
                  request,
                  site.id(),
                  "upload",
                  job -> {
                    UploadedFacts reader = new UploadedFacts(request, site, job, clock.millis());
                    // Read once ahead, so that a file that is damaged at its end sends nothing.
                    job.enter("reading the files");
                    reader.read(uploads, fact -> {});
                    job.finishWithoutClient();
                    job.enter("sending");
                    BulkSender sender =
                        new BulkSender(pipeline, throttle, site.id(), sentBy, fact -> null);
                    reader.read(uploads, sender);
                    return Receipts.of(sentBy, sender.finish())
                        .putPOJO("warnings", standing.stream().toList());
                  }));
    }
  }
}
