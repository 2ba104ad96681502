openapi: 3.1.0
info:
  title: Saltation
  version: "1"
  description: >
    What the commands use. Every error is an object with an `error` in words: 400 for a faulty
    request, 401 for a missing or unknown token, 403 for a write with a read-only token or from a
    page of another origin, 404 for an unknown site, 412 for a definition that has changed, 413 for a body past its limit, 429 for a
    job that is past a limit of the queue, of time, of memory or of disk, 503 while a service is
    down or a table's site has a definition that is refused. Reports, explanations, exports, histories, inventories with `as_of`, withdrawals, dry
    runs, uploads and what reads them, undoing, listed readings and backups are jobs: they wait their turn, stop if the client leaves, and take a `job`
    parameter by which `/api/v1/jobs` names them.
    Every call is safe to repeat. A token is needed where the server has tokens.
security: [{}, {Bearer: []}, {Basic: []}]
paths:
  /api/v1/openapi.yaml:
    get:
      summary: This description.
      responses:
        "200": {description: "OpenAPI, as YAML."}
  /api/v1/sites:
    get:
      summary: Every site that has any fact, and how far its results have followed.
      parameters:
        - {name: retired, in: query, schema: {type: boolean, default: false}, description: List the retired sites in place of the others.}
      responses:
        "200":
          description: The sites, by id.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    site: {type: string}
                    settled: {type: boolean, description: False in mid-restatement.}
                    retired: {type: boolean}
                    set_aside: {type: [string, "null"], description: "Why it is not being calculated, if it is not."}
                    first: {type: [string, "null"], format: date-time}
                    last: {type: [string, "null"], format: date-time}
                    waiting: {$ref: "#/components/schemas/Waiting"}
  /api/v1/sites/{site}/definition:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: The site file in force.
      responses:
        "200": {description: "The file's text, with an ETag.", content: {application/yaml: {}}}
    put:
      summary: Publish a site file. It applies to all history.
      parameters:
        - {$ref: "#/components/parameters/SentBy"}
        - {name: If-Match, in: header, schema: {type: string}, description: Only while the definition in force has this ETag.}
        - {name: If-None-Match, in: header, schema: {const: "*"}, description: Only if the site is not defined yet.}
      requestBody: {required: true, content: {application/yaml: {}}}
      responses:
        "200": {description: "Kafka has it. `warnings` lists values that are valid, but likely slips."}
        "400": {description: "Every fault in the file, with its line."}
        "412": {description: "The condition does not hold, and nothing was kept. The text that is in force always passes."}
  /api/v1/sites/{site}/check:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/Lang"}]
    post:
      summary: Check a site file, and keep nothing. A read-only token will do.
      requestBody: {required: true, content: {application/yaml: {}}}
      responses:
        "200":
          description: "`faults`, each with its `line` and `cause`; or else `warnings`, `place_warnings` in English, and the `differences` from the definition in force."
          content: {application/json: {}}
  /api/v1/sites/{site}/description:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/Lang"}]
    get:
      summary: The site's names, groups, cap, span of readings and waiting facts.
      description: Its fields follow the engineer's pages and may change.
      responses:
        "200": {description: The description., content: {application/json: {}}}
  /api/v1/draft:
    get:
      summary: Draft a site file of one station and one pile, as `init` does. It keeps nothing.
      description: The parameters of a table go into the station's `file` block.
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}}
        - {name: timezone, in: query, required: true, schema: {type: string}}
        - {name: station, in: query, schema: {type: string}}
        - {name: area_m2, in: query, schema: {type: number}, description: "This, or diameter_m with pile_height_m."}
        - {name: diameter_m, in: query, schema: {type: number}}
        - {name: pile_height_m, in: query, schema: {type: number}}
        - {name: shape, in: query, schema: {enum: [flat, cone, oval]}}
        - {name: facing_deg, in: query, schema: {type: number}}
        - {name: material, in: query, schema: {type: string}}
        - {name: threshold_m_s, in: query, schema: {type: number}}
        - {name: disturbed, in: query, schema: {type: string}, description: "12h, 7d, 1mo or when-logged."}
        - {name: anemometer_height_m, in: query, schema: {type: number}}
        - $ref: "#/components/parameters/Lang"
      responses:
        "200":
          description: "The `definition`, the ids of its `site` and `source`, its `assumptions`, and `onset_gust_m_s` at the anemometer."
          content: {application/json: {}}
  /api/v1/outline:
    post:
      summary: List a map file's features, and write them into a site file's text, as `outline` does. It keeps nothing.
      parameters:
        - {name: match, in: query, schema: {type: array, items: {type: string}}, description: "FEATURE=ID, with a feature's name or its number as #3."}
        - {name: name_from, in: query, schema: {type: string}}
        - {name: crs, in: query, schema: {type: string}}
        - {name: tolerance_m, in: query, schema: {type: integer, minimum: 1, maximum: 100}}
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              required: [map]
              properties:
                map: {type: string, format: binary, description: "KML, KMZ or GeoJSON, of up to 8 MiB packed or unpacked."}
                definition: {type: string, format: binary}
      responses:
        "200":
          description: "`features` and their `faults`. With a definition, also its `owners`, and either the new `definition` with `notes`, or a `refusal`."
          content: {application/json: {}}
  /api/v1/inspect:
    post:
      summary: Say how one file is understood, and what it leaves in doubt. It keeps nothing.
      description: It takes the parameters of an upload. Apart from `report` and `refusal`, its fields follow the engineer's pages and may change.
      parameters:
        - {name: site, in: query, schema: {type: string}, description: Read it for this site's clock and stations.}
        - {name: timezone, in: query, schema: {type: string, default: UTC}, description: Or for a new site in this zone.}
      requestBody: {$ref: "#/components/requestBodies/Files"}
      responses:
        "200":
          description: "A `report` as `inspect --format json` gives it, or a `refusal`; the settings that were `taken`, and those that are `open`."
          content: {application/json: {}}
  /api/v1/sites/{site}/files:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/SentBy"}]
    post:
      summary: Publish files of readings and events, in any form that `send` reads. A doubt in one refuses them all.
      description: >
        It takes the parameters of a posted table. With a file's number before it, as in
        `2.clock`, a parameter is for that file alone.
      parameters:
        - {name: part, in: query, schema: {type: string}, description: The sheet of a workbook or the entry of a zip file.}
        - {name: reinstate, in: query, schema: {type: boolean, default: false}, description: Let events that were withdrawn count again.}
      requestBody: {$ref: "#/components/requestBodies/Files"}
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
  /api/v1/sites/{site}/undo:
    description: A change is named as the receipt of an upload names it, or as the history does.
    parameters:
      - $ref: "#/components/parameters/Site"
      - {name: sender, in: query, required: true, schema: {type: string}}
      - {name: received_from, in: query, required: true, schema: {type: string, format: date-time}}
      - {name: received_until, in: query, required: true, schema: {type: string, format: date-time}}
    get:
      summary: Say what taking a change back would do.
      responses:
        "200":
          description: "How many `remedies` of each kind it needs, with `totals` and `waiting` as in a dry run."
          content: {application/json: {}}
    post:
      summary: Give all that a change altered its earlier version again, unless it has been altered since.
      parameters: [{$ref: "#/components/parameters/SentBy"}]
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
  /api/v1/sites/{site}/weather:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/Station"
      - $ref: "#/components/parameters/Period"
      - $ref: "#/components/parameters/From"
      - $ref: "#/components/parameters/To"
    get:
      summary: A station's wind at 10 m and its rain, by hour for up to 32 days, and by day for up to 4,000.
      responses:
        "200":
          description: "`rows` with `mean_10m_m_s`, `gust_10m_m_s`, `rain_mm`, `coverage_pct` and `flags`; the 500 longest `gaps` of `gap_count`; and the `exclusions`."
          content: {application/json: {}}
  /api/v1/sites/{site}/suspects:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/Period"
      - $ref: "#/components/parameters/From"
      - $ref: "#/components/parameters/To"
    get:
      summary: Gust spikes that can erode, and hours with a stuck anemometer, by the PM10 that all sources booked on them.
      responses:
        "200":
          description: "Their `count`, and the 500 `heaviest`. An exclusion from one's `from` until its `to` voids it."
          content: {application/json: {}}
  /api/v1/sites/{site}/readings:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/SentBy"}]
    get:
      summary: Up to 20,000 of a station's readings as they were sent, excluded ones too. Each sensor counts apart.
      parameters:
        - $ref: "#/components/parameters/Station"
        - $ref: "#/components/parameters/Period"
        - $ref: "#/components/parameters/From"
        - $ref: "#/components/parameters/To"
      responses:
        "200":
          description: The readings, in time order.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Reading"}}
    post:
      summary: Publish readings, up to 16 MiB and 200,000 rows.
      description: The parameters settle what a table leaves unsaid, and do not apply to JSON.
      parameters:
        - {name: station, in: query, schema: {type: string}}
        - {name: wind_unit, in: query, schema: {enum: [m/s, km/h, knots, mph]}}
        - {name: rain_unit, in: query, schema: {enum: [mm, in]}}
        - {name: clock, in: query, schema: {type: string}, description: A zone or an offset.}
        - {name: dates, in: query, schema: {enum: [dmy, mdy]}}
        - {name: stamp, in: query, schema: {enum: [start, end]}}
        - {name: column, in: query, schema: {type: array, items: {type: string}}, description: ROLE=NAME}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: "#/components/schemas/Reading"}
                - {type: array, items: {$ref: "#/components/schemas/Reading"}}
          text/csv:
            schema: {type: string, description: "A station's file as text, in any format that `send` reads. The site must be defined."}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        "422": {$ref: "#/components/responses/Rows"}
  /api/v1/sites/{site}/events:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: The newest version of each event that is not withdrawn, by time.
      parameters:
        - {name: with, in: query, schema: {type: array, items: {enum: [efficiency_pct, responses]}}, description: "Adds that field where an event has it, or the acknowledgements and actions."}
      responses:
        "200":
          description: The events.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Event"}}
    post:
      summary: Publish events, up to 16 MiB and 200,000 rows.
      parameters:
        - {$ref: "#/components/parameters/SentBy"}
        - {name: dates, in: query, schema: {enum: [dmy, mdy]}, description: For a table.}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: "#/components/schemas/Event"}
                - {type: array, items: {$ref: "#/components/schemas/Event"}}
          text/csv:
            schema: {type: string, description: "An events file. The site must be defined."}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        "422": {$ref: "#/components/responses/Rows"}
  /api/v1/sites/{site}/wait:
    parameters: [{$ref: "#/components/parameters/Site"}]
    post:
      summary: Answer once all that was acknowledged about the site shows in its inventory.
      parameters:
        - {name: timeout_s, in: query, schema: {type: integer, default: 600, maximum: 86400}}
      responses:
        "200":
          description: The results are up to date.
          content:
            application/json:
              schema: {type: object, properties: {waiting: {$ref: "#/components/schemas/Waiting"}}}
        "400": {description: "The site is set aside; the error gives the cause."}
        "503": {description: "The time ran out; the error names the stage that is behind."}
  /api/v1/sites/{site}/withdraw:
    parameters:
      - $ref: "#/components/parameters/Site"
      - {name: station, in: query, required: true, schema: {type: string}}
      - {name: from, in: query, required: true, schema: {type: string}, description: "Readings stamped after this. With no offset it is on the site's clock."}
      - {name: to, in: query, required: true, schema: {type: string}, description: Readings stamped up to and including this.}
      - {name: interval_s, in: query, schema: {type: integer}, description: Only the readings of this interval.}
      - {name: only, in: query, schema: {enum: [wind, rain, pm10, pm25]}}
    get:
      summary: Say which readings a withdrawal would take back.
      responses:
        "200": {$ref: "#/components/responses/Withdrawn"}
    post:
      summary: Take back the readings that stand now. One that is sent afterwards counts.
      parameters: [{$ref: "#/components/parameters/SentBy"}]
      responses:
        "200": {$ref: "#/components/responses/Withdrawn"}
  /api/v1/sites/{site}/retire:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/SentBy"}]
    post:
      summary: Take a site out of lists, pages, gauges and alerts, until a new definition brings it back.
      responses:
        "200":
          description: The SQL view shows the outcome.
          content:
            application/json:
              schema:
                type: object
                properties:
                  site: {type: string}
                  retired: {type: boolean, description: False if a definition has a later version.}
  /api/v1/sites/{site}/dry-run:
    parameters: [{$ref: "#/components/parameters/Site"}]
    post:
      summary: Say what sending some facts would do, and keep none of them. A read-only token will do.
      requestBody:
        required: true
        description: "Up to 2 GiB, an object a line: a reading, an event, or `{\"definition\": TEXT}`. One faulty row refuses them all. Or files, with the parameters of an upload."
        content: {application/x-ndjson: {}, multipart/form-data: {}}
      responses:
        "200":
          description: What would happen.
          content:
            application/json:
              schema:
                type: object
                properties:
                  readings: {$ref: "#/components/schemas/Counts"}
                  events: {$ref: "#/components/schemas/Counts"}
                  definitions: {$ref: "#/components/schemas/Counts"}
                  totals:
                    type: array
                    description: Each source that has a figure before or after, over all time.
                    items:
                      type: object
                      properties:
                        source: {type: string}
                        before: {$ref: "#/components/schemas/Masses"}
                        after: {$ref: "#/components/schemas/Masses"}
                  waiting: {$ref: "#/components/schemas/Waiting"}
  /api/v1/jobs:
    get:
      summary: This instance's jobs. Those that are running come first, and then those that wait.
      responses:
        "200":
          description: The jobs.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    id: {type: [string, "null"], description: The `job` parameter of its request.}
                    site: {type: [string, "null"]}
                    what: {type: string}
                    stage: {type: string}
                    done_pct: {type: [integer, "null"], description: "Of that stage, where it is known."}
                    age_s: {type: integer}
  /api/v1/sites/{site}/sources:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: Each source at its latest usable reading, with its emission since its last disturbance.
      responses:
        "200":
          description: The sources that have had a usable reading.
          content:
            application/json:
              schema:
                type: array
                items:
                  allOf:
                    - $ref: "#/components/schemas/Masses"
                    - properties:
                        source: {type: string}
                        time: {type: string, format: date-time}
                        wind_10m_m_s: {type: number}
                        potential_g_m2: {type: number}
  /api/v1/sites/{site}/status:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: All that the status page shows, from one state of the results.
      description: Its fields follow the page and may change. Scripts should use the other routes.
      parameters:
        - {name: If-None-Match, in: header, schema: {type: string}}
      responses:
        "200":
          description: Sources by risk with their last 24 hours, stations, incidents and the log.
          content: {application/json: {}}
        "304": {description: Nothing has changed since the answer with that ETag.}
        "410": {description: The site is retired.}
  /api/v1/overview:
    get:
      summary: Each site's name and gravest open alert, and whether the caller may write.
      description: Its fields follow the page and may change.
      responses:
        "200": {description: The overview., content: {application/json: {}}}
  /api/v1/sites/{site}/places:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: The sources, stations and receptors that have a place, as GeoJSON.
      responses:
        "200":
          description: A collection of features, each with a `kind`, an `id` and a `name`.
          content: {application/json: {}}
  /api/v1/sites/{site}/shift:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: The report of a shift, or of any past span of up to 366 days.
      parameters:
        - {name: from, in: query, schema: {type: string}, description: "A local time. By default, the start of the last shift that has ended."}
        - {name: to, in: query, schema: {type: string}, description: "By default, the end of the shift that it starts in."}
        - {name: format, in: query, schema: {enum: [html, xlsx, json, table], default: html}}
        - $ref: "#/components/parameters/Lang"
      responses:
        "200":
          description: The report.
          content:
            text/html: {}
            text/plain: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/json:
              schema:
                type: object
                properties:
                  site: {type: string}
                  from: {type: string, format: date-time}
                  to: {type: string, format: date-time}
                  pm10_kg: {type: [number, "null"], description: "Net, in the whole hours that hold the span."}
                  has_gaps: {type: boolean, description: Whether missing wind makes that a lower bound.}
                  sources: {type: array, description: "Each with its `gross_pm10_kg`, `pm10_kg` and `coverage_pct`, the most first."}
                  incidents: {type: array, description: "Each alert, or all those of one storm, with the `alert` id to answer, its `acknowledgement` and its `actions`."}
                  log: {type: array, description: "Each `event`, with `sent_by` and `withdrawn`."}
                  warnings: {type: array, items: {type: string}}
  /api/v1/sites/{site}/cautions:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: What could move today's and this year's totals, as the status page shows it.
      parameters: [{$ref: "#/components/parameters/Lang"}]
      responses:
        "200":
          description: The warnings of an inventory of each, up to the latest reading.
          content:
            application/json:
              schema:
                type: object
                properties:
                  today: {type: array, items: {type: string}}
                  year: {type: array, items: {type: string}}
  /api/v1/sites/{site}/inventory:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/AsOf"}]
    get:
      summary: Emissions by source and period.
      parameters:
        - {name: by, in: query, schema: {enum: [total, phase, year, month, day, hour], default: total}}
        - $ref: "#/components/parameters/Figure"
        - {name: format, in: query, schema: {enum: [json, csv], default: json}}
        - {name: lang, in: query, schema: {enum: [en, es]}, description: "Of the warnings, which then name sources by their names."}
        - {name: period, in: query, schema: {type: string}, description: "2024, 2024-03 or 2024-03-19."}
        - {name: from, in: query, schema: {type: string}, description: A local date or hour.}
        - {name: to, in: query, schema: {type: string}, description: A local date or hour.}
      responses:
        "200":
          description: The inventory.
          content:
            application/json:
              schema:
                type: object
                properties:
                  site: {type: string}
                  name: {type: string}
                  by: {type: string}
                  from: {type: [string, "null"]}
                  to: {type: [string, "null"]}
                  rows:
                    type: array
                    items:
                      allOf:
                        - $ref: "#/components/schemas/Masses"
                        - properties:
                            site: {type: string}
                            source: {type: string}
                            period: {type: string}
                            coverage_pct: {type: [number, "null"]}
                            pm10_t_per_year: {type: [number, "null"], description: "By phase, and likewise for each pollutant."}
                            pm10_kg_per_day: {type: [number, "null"], description: "By phase, and likewise for each pollutant."}
                  warnings: {type: array, items: {type: string}}
                  figure: {const: guide, description: Absent for the running figure.}
                  running_pm10_kg: {type: [number, "null"], description: "The other figure's total, beside the guide's."}
                  combustion_sources: {type: array, items: {type: string}, description: Only at a site that has gases.}
                  totals:
                    description: "At a site that has gases: `resuspension`, `combustion` and `all`."
                    additionalProperties: {$ref: "#/components/schemas/Masses"}
                  phases:
                    type: array
                    description: Those that the span touches. By phase, each has its own `totals`.
                    items:
                      properties: {phase: {type: string}, days: {type: number}, years: {type: number}}
  /api/v1/sites/{site}/report:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/AsOf"
      - $ref: "#/components/parameters/Period"
      - $ref: "#/components/parameters/From"
      - $ref: "#/components/parameters/To"
    get:
      summary: The inventory that gets filed. It prints its cut-off, which as `as_of` gives it again.
      parameters:
        - $ref: "#/components/parameters/Lang"
        - {name: format, in: query, schema: {enum: [html, xlsx], default: html}}
        - $ref: "#/components/parameters/Figure"
        - name: set
          in: query
          schema: {type: array, maxItems: 100, items: {type: string}}
          description: A what-if, as `SOURCE.KEY=VALUE`. It changes nothing on the server.
      responses:
        "200":
          description: One file that needs no other.
          content:
            text/html: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
  /api/v1/sites/{site}/explain:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/AsOf"
      - $ref: "#/components/parameters/Period"
      - $ref: "#/components/parameters/From"
      - $ref: "#/components/parameters/To"
    get:
      summary: A source's figure, traced step by step to its readings and events.
      parameters:
        - {name: source, in: query, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/Lang"
        - {name: format, in: query, schema: {enum: [text, json], default: text}}
      responses:
        "200": {description: The steps., content: {text/plain: {}, application/json: {}}}
  /api/v1/sites/{site}/export/aermod:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/AsOf"
      - $ref: "#/components/parameters/Period"
      - $ref: "#/components/parameters/From"
      - $ref: "#/components/parameters/To"
    get:
      summary: AERMOD's hourly emission file, in g/(s·m²).
      parameters:
        - {name: size, in: query, schema: {enum: [tsp, pm10, pm25], default: pm10}}
        - {name: gross, in: query, schema: {type: boolean, default: false}}
        - {name: source, in: query, schema: {type: array, items: {type: string}}, description: In the model's order.}
        - {name: geometry, in: query, schema: {type: boolean, default: false}, description: "Adds the cards that define the sources, as `geometry`, or as text before the hours."}
        - {name: format, in: query, schema: {enum: [json, text], default: json}, description: "As text, the notes come first, each line after `** `."}
      responses:
        "200":
          description: The file, and what the modeller must know about it.
          content:
            application/json:
              schema:
                type: object
                properties:
                  text: {type: string}
                  notes: {type: array, items: {type: string}}
            text/plain: {}
  /api/v1/sites/{site}/export/calpuff:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/AsOf"
      - $ref: "#/components/parameters/Period"
      - $ref: "#/components/parameters/From"
      - $ref: "#/components/parameters/To"
    get:
      summary: CALPUFF's BAEMARB.DAT, with the sources that have a place.
      parameters:
        - {name: layout, in: query, schema: {enum: ["5.4", "2.1"], default: "5.4"}}
        - {name: size, in: query, schema: {enum: [tsp, pm10, pm25], default: pm10}}
        - {name: gross, in: query, schema: {type: boolean, default: false}}
        - {name: source, in: query, schema: {type: array, items: {type: string}}}
        - {name: format, in: query, schema: {enum: [json, text], default: json}, description: "As text, the notes come first, each line after `** `. CALPUFF does not take those lines."}
      responses:
        "200": {description: "The file as `text`, and the `notes` that the modeller must know.", content: {application/json: {}, text/plain: {}}}
  /api/v1/sites/{site}/impact:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/AsOf"
      - $ref: "#/components/parameters/Period"
      - $ref: "#/components/parameters/From"
      - $ref: "#/components/parameters/To"
    get:
      summary: The mine's modelled concentrations at its receptors, beside the norms and the monitors.
      parameters:
        - {name: by, in: query, schema: {enum: [total, phase, year, month, day, hour], default: total}}
        - {name: format, in: query, schema: {enum: [json, csv, table], default: json}}
        - {name: by_source, in: query, schema: {type: boolean, default: false}, description: A row of CSV or of the table for each source.}
        - {name: set, in: query, schema: {type: array, items: {type: string}}, description: "What-ifs, as `--set` takes them."}
        - $ref: "#/components/parameters/Notes"
      responses:
        "200":
          description: "`rows` with each receptor's `pm10_ug_m3`, `state` and `sources`; `norms`; `monitors`; and the `warnings` and `limits` that go with the figures."
          content: {application/json: {}, text/plain: {}}
  /api/v1/sites/{site}/calibration:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/AsOf"
      - $ref: "#/components/parameters/Period"
      - $ref: "#/components/parameters/From"
      - $ref: "#/components/parameters/To"
    get:
      summary: For each monitor, the wind at which dust starts.
      parameters:
        - {name: sector, in: query, schema: {type: string}, description: "The directions that count, clockwise, such as 270-330."}
        - {name: wind_station, in: query, schema: {type: string}}
        - {name: format, in: query, schema: {enum: [json, csv, table, html], default: json}}
        - $ref: "#/components/parameters/Lang"
        - $ref: "#/components/parameters/Notes"
      responses:
        "200":
          description: "A list with each monitor's `station` and `onset_m_s`, which is null where there is no wind signal."
          content: {application/json: {}, text/plain: {}, text/html: {}}
  /api/v1/sites/{site}/plume:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/Lang"}]
    get:
      summary: The contours of the present hour's modelled PM10, as GeoJSON.
      responses:
        "200":
          description: "A feature of closed lines for each level that is reached, with the `hour`, its `state` and the model's `limits`."
          content: {application/json: {}}
  /api/v1/sites/{site}/monitors:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: Each monitor's PM10 and pollution rose over the last 30 days.
      responses:
        "200": {description: "A list, as `monitors` in the impact.", content: {application/json: {}}}
  /api/v1/sites/{site}/forecast:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/SentBy"}]
    post:
      summary: Give the site a forecast, as a table of readings or as Open-Meteo's JSON, up to 16 MiB. It is no fact.
      description: A table takes the same parameters as posted readings do.
      parameters:
        - {name: station, in: query, schema: {type: string}, description: By default it is for every station.}
        - {name: height_m, in: query, schema: {type: number, default: 10}}
      requestBody:
        content: {text/csv: {}, application/json: {}}
      responses:
        "200": {description: "What was `understood`, and the `warnings`.", content: {application/json: {}}}
  /api/v1/sites/{site}/outlook:
    parameters:
      - $ref: "#/components/parameters/Site"
      - $ref: "#/components/parameters/AsOf"
      - {name: at, in: query, schema: {type: string}, description: "Look ahead from this time. It reads the journal, and uses no forecast that the server has kept."}
    get:
      summary: The site's latest outlook.
      parameters:
        - {name: wait, in: query, schema: {type: boolean, default: false}, description: Wait for one that this instance is working out.}
      responses:
        "200": {description: "The site's OutlookRecord, with its `timezone`, and with each source's in `sources`.", content: {application/json: {}}}
        "204": {description: "The site has none yet, or is retired."}
    post:
      summary: The outlook under a forecast, which is given as to the forecast route. It reads the journal, and keeps nothing.
      requestBody:
        content: {text/csv: {}, application/json: {}}
      responses:
        "200": {description: "As for GET, with the forecast's `warnings`.", content: {application/json: {}}}
  /api/v1/sites/{site}/backtest:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/AsOf"}]
    get:
      summary: The Brier skill that each station's own past would have had on its record.
      parameters:
        - $ref: "#/components/parameters/Period"
        - $ref: "#/components/parameters/From"
        - $ref: "#/components/parameters/To"
      responses:
        "200": {description: "Six `rows` for each station.", content: {application/json: {}}}
  /api/v1/sites/{site}/history:
    parameters: [{$ref: "#/components/parameters/Site"}, {$ref: "#/components/parameters/AsOf"}]
    get:
      summary: Who changed what and when, and how far it moved the site's total.
      parameters:
        - {name: join_events, in: query, schema: {type: boolean, default: false}, description: "Events that one sender sent together share an entry, whose `events` has the first 200."}
      responses:
        "200":
          description: The changes, oldest first.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    received_from: {type: string, format: date-time}
                    received_until: {type: string, format: date-time}
                    sent_by: {type: string}
                    what: {type: string}
                    facts: {type: integer}
                    details: {type: array, items: {type: string}}
                    moved: {$ref: "#/components/schemas/Masses"}
  /api/v1/sites/{site}/alerts:
    parameters: [{$ref: "#/components/parameters/Site"}]
    get:
      summary: The site's alerts, the newest first.
      parameters:
        - {name: state, in: query, schema: {enum: [open, closed]}}
        - {name: limit, in: query, schema: {type: integer, default: 1000, maximum: 100000}}
      responses:
        "200":
          description: The alerts, with the fields of the alerts topic.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    site: {type: string}
                    id: {type: string}
                    kind: {enum: [watch, erosion, response, station-silent, sensor-suspect, clock-ahead, cap, site-set-aside]}
                    source: {type: [string, "null"]}
                    station: {type: [string, "null"]}
                    state: {enum: [open, closed]}
                    pages: {type: boolean}
                    without_data: {type: boolean}
                    start: {type: string, format: date-time}
                    last: {type: string, format: date-time}
                    closed_at: {type: [string, "null"], format: date-time}
                    peak_wind_10m_m_s: {type: [number, "null"]}
                    peak_direction_deg: {type: [number, "null"]}
                    sectors: {type: array, items: {type: number}}
                    gross_pm10_kg: {type: [number, "null"]}
                    pm10_kg: {type: [number, "null"]}
                    controls: {type: array, items: {type: string}}
                    receptors: {type: array, items: {type: string}}
                    owner: {type: string, description: Of a level.}
                    actions: {type: array, items: {type: string}, description: Of a level.}
                    detail: {type: string}
                    summary: {type: string}
  /api/v1/feeds:
    get:
      summary: This instance's followed files and MQTT subscriptions.
      responses:
        "200":
          description: The feeds, followed files first.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    feed: {type: string}
                    readings: {type: integer, description: Published since the server started.}
                    problem: {type: [string, "null"], description: Null while it works.}
                    warnings: {type: array, items: {type: string}, description: What is dropped or in doubt in its files.}
  /api/v1/dead-letters:
    get:
      summary: The refused records that have not been sent again.
      parameters:
        - {name: limit, in: query, schema: {type: integer, default: 100, maximum: 100000}}
      responses:
        "200":
          description: How many there are, and the newest.
          content:
            application/json:
              schema:
                type: object
                properties:
                  count: {type: integer}
                  newest:
                    type: array
                    items:
                      type: object
                      properties:
                        id: {type: string, description: "topic/partition/offset, or mqtt:client_id/0/number"}
                        received_at: {type: string, format: date-time}
                        reason: {type: string}
  /api/v1/dead-letters/resend:
    post:
      summary: Send refused records again, with their first versions.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                ids: {type: array, items: {type: string}}
                all: {type: boolean, description: In place of ids.}
      responses:
        "200": {description: "`resent` lists ids; `left` maps each other id to the cause."}
  /api/v1/backup:
    get:
      summary: All that cannot be worked out again, as the file that `saltation restore` takes.
      responses:
        "200": {description: "The backup, with all that was acknowledged before the call.", content: {application/zip: {}}}
components:
  securitySchemes:
    Bearer: {type: http, scheme: bearer}
    Basic: {type: http, scheme: basic, description: "Any user name, and the token as the password."}
  parameters:
    Figure:
      name: figure
      in: query
      schema: {enum: [running, guide]}
      description: By default the site file's, else `running`. The guide's is by month or longer, and is made as a job.
    Site: {name: site, in: path, required: true, schema: {type: string}}
    Station: {name: station, in: query, required: true, schema: {type: string}}
    SentBy: {name: sent_by, in: query, schema: {type: string, default: http}, description: "Who goes on record as the sender, where no token's name does."}
    AsOf: {name: as_of, in: query, schema: {type: string, format: date-time}, description: Only the facts received by then.}
    Period: {name: period, in: query, schema: {type: string}, description: "2024, 2024-03 or 2024-03-19."}
    From: {name: from, in: query, schema: {type: string}, description: A local date or hour.}
    To: {name: to, in: query, schema: {type: string}, description: A local date or hour.}
    Notes: {name: notes, in: query, schema: {type: boolean, default: false}, description: "Ends the answer with its warnings, each line after the character U+001E."}
    Lang: {name: lang, in: query, schema: {enum: [en, es], default: en}}
  requestBodies:
    Files:
      required: true
      description: Up to 60 files, 1 GiB and 200,000 events, with a Content-Length.
      content:
        multipart/form-data:
          schema:
            properties:
              readings: {type: array, items: {type: string, format: binary}}
              events: {type: array, items: {type: string, format: binary}}
  responses:
    Receipt:
      description: Kafka has the facts. The sender and the two times name the change, for `undo`.
      content:
        application/json:
          schema:
            type: object
            properties:
              facts: {type: integer}
              sender: {type: string}
              received_from: {type: [string, "null"], format: date-time}
              received_until: {type: [string, "null"], format: date-time}
              warnings:
                description: An upload says here that its site is retired or set aside.
                type: array
                items: {type: string}
    Rows:
      description: Kafka has the accepted rows. The status is 422 where every row was refused.
      content:
        application/json:
          schema:
            type: object
            properties:
              accepted: {type: integer}
              refused:
                type: array
                items:
                  type: object
                  properties:
                    row: {type: integer, description: "In JSON, counted from 1."}
                    line: {type: integer, description: "In a table, counted from 1."}
                    cause: {type: string}
              warnings: {type: array, items: {type: string}, description: "Among them each cell that was taken as missing, a site, station or source that is not defined, and each event that replaced one that differs."}
              understood: {type: object, additionalProperties: {type: string}, description: How a table was read.}
    Withdrawn:
      description: The readings that were found.
      content:
        application/json:
          schema:
            type: object
            properties:
              station: {type: string}
              from: {type: string}
              to: {type: string}
              withdrawn: {type: boolean, description: Whether Kafka has a withdrawal for each.}
              readings: {type: integer}
              found:
                type: array
                items:
                  type: object
                  properties:
                    sensor: {enum: [wind, rain, pm10, pm25]}
                    interval_s: {type: integer}
                    readings: {type: integer}
                    first: {type: string}
                    last: {type: string}
              warnings: {type: array, items: {type: string}}
  schemas:
    Counts:
      type: object
      properties:
        new: {type: integer}
        replacing: {type: integer}
        repeated: {type: integer, description: Those that would change nothing.}
    Waiting:
      type: array
      items: {type: string}
      description: The facts that are kept but do not count yet, in words.
    Masses:
      type: object
      description: Masses with no prefix are net. Null is unknown, never zero.
      properties:
        gross_tsp_kg: {type: [number, "null"]}
        gross_pm10_kg: {type: [number, "null"]}
        gross_pm25_kg: {type: [number, "null"]}
        tsp_kg: {type: [number, "null"]}
        pm10_kg: {type: [number, "null"]}
        pm25_kg: {type: [number, "null"]}
      patternProperties:
        "^(gross_)?(nox|so2|co|voc|nh3)_kg$": {type: [number, "null"], description: Only at a site that has gases.}
    Reading:
      type: object
      required: [time, station, interval_s]
      additionalProperties: false
      properties:
        time: {type: string, format: date-time, description: The end of the interval.}
        station: {type: string}
        interval_s: {type: integer, minimum: 1, maximum: 2764800}
        mean_m_s: {type: [number, "null"]}
        gust_m_s: {type: [number, "null"]}
        direction_deg: {type: [number, "null"]}
        direction_sd_deg: {type: [number, "null"]}
        pm10_ug_m3: {type: [number, "null"]}
        pm25_ug_m3: {type: [number, "null"]}
        validation: {enum: [validated, preliminary, unvalidated, null], description: How far the row's dust is checked.}
        rain_mm: {type: [number, "null"]}
        rain_counter_mm: {type: [number, "null"]}
        rain_counter_since: {type: [string, "null"], format: date-time, description: The counter's latest scheduled restart.}
        withdrawn: {type: [boolean, "null"], description: "True takes the reading back: that of each sensor for which the row has a value, or with none, of all."}
    Event:
      type: object
      required: [type, time]
      additionalProperties: false
      properties:
        id: {type: [string, "null"]}
        type: {enum: [disturbance, control, exclusion, activity, parameter, acknowledgement, action]}
        time: {type: string, format: date-time}
        source: {type: [string, "null"]}
        station: {type: [string, "null"]}
        name: {type: [string, "null"]}
        fraction: {type: [number, "null"]}
        quantity: {type: [number, "null"]}
        until: {type: [string, "null"], format: date-time}
        cancelled: {type: [boolean, "null"]}
        by: {type: [string, "null"]}
        note: {type: [string, "null"]}
        efficiency_pct: {type: [number, "null"], minimum: 0, maximum: 100, description: Measured for a control.}
        alert: {type: [string, "null"], description: "The id of the alert that an acknowledgement or an action answers. Both need `by`, and an action has the plan's words as its `name`."}
