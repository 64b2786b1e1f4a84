openapi: 3.1.0
info:
  title: Shapeseek
  version: "0.2.0"
  description: A search engine for the shape of numeric series. Later releases may add fields to any reply.
security: [{}, { token: [] }]
paths:
  /api/v1/search:
    post:
      summary: One search.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Query" } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Result" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/search/batch:
    post:
      summary: Many searches on one snapshot. A bad query has its error in its own place.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Batch" } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Results" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/search/all:
    post:
      summary: Every hit, by series and start. It takes no limit, and a ranking search needs minSimilarity. A stream that fails is cut off.
      parameters:
        - { name: format, in: query, schema: { enum: [jsonl, csv], default: jsonl } }
        - name: end
          in: query
          description: 'Whether a whole stream ends in a line that counts its hits: {"end":true,"hits":12}, or in CSV #end,12. The JSON one also has notes, if there are any.'
          schema: { type: boolean }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Query" } }
      responses:
        "200":
          description: One hit a line.
          content:
            application/x-ndjson: { schema: { $ref: "#/components/schemas/Hit" } }
            text/csv: {}
        default: { $ref: "#/components/responses/Error" }
  /api/v1/anomalies:
    post:
      summary: The stretches that are farthest from all others.
      parameters:
        - $ref: "#/components/parameters/progress"
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/AnomalyQuery" } }
      responses:
        "200":
          description: Done, or with progress under way.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Anomalies" } }
            application/x-ndjson:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Progress"
                  - $ref: "#/components/schemas/Anomalies"
                  - $ref: "#/components/schemas/Failure"
        default: { $ref: "#/components/responses/Error" }
  /api/v1/motifs:
    post:
      summary: The shapes that recur.
      parameters:
        - $ref: "#/components/parameters/progress"
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/MotifQuery" } }
      responses:
        "200":
          description: Done, or with progress under way.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Motifs" } }
            application/x-ndjson:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Progress"
                  - $ref: "#/components/schemas/Motifs"
                  - $ref: "#/components/schemas/Failure"
        default: { $ref: "#/components/responses/Error" }
  /api/v1/shapes:
    get:
      summary: Lists the named shapes, and the fields that each stands for.
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Shapes" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/fields:
    get:
      summary: Lists the fields of a query, and the modes that take each option.
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Fields" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/series:
    get:
      summary: Lists series by name.
      parameters:
        - { name: match, in: query, description: A glob over whole names., schema: { type: string, default: "*" } }
        - { name: ignoreCase, in: query, description: Whether capitals in match count as small letters., schema: { type: boolean } }
        - { name: limit, in: query, schema: { type: integer, minimum: 0, maximum: 10000, default: 1000 } }
        - { name: after, in: query, description: The last name of the page before., schema: { type: string } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/SeriesPage" } }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Removes a series.
      parameters:
        - { name: name, in: query, required: true, schema: { type: string } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Deleted" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/points:
    get:
      summary: Reads points, cut off at the series' end.
      parameters:
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/start"
        - { name: length, in: query, schema: { type: integer, minimum: 0, maximum: 100000, default: 100000 } }
        - $ref: "#/components/parameters/asOf"
        - $ref: "#/components/parameters/every"
        - $ref: "#/components/parameters/aggregate"
        - $ref: "#/components/parameters/fill"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/maxGap"
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Points" } }
        default: { $ref: "#/components/responses/Error" }
    put:
      summary: Creates or replaces a series.
      parameters:
        - $ref: "#/components/parameters/series"
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/NewPoints" } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Written" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Appends to a series, or creates it. Timed points that are stored already are skipped; others in the past give 409.
      parameters:
        - $ref: "#/components/parameters/series"
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/NewPoints" } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Written" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/points/batch:
    post:
      summary: Appends to many series, or creates them, in one change. If one is refused, none changes. Each may be named once.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/PointsBatch" } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Appended" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/write:
    post:
      summary: >-
        Prometheus's remote write, version 1. Series are named JOB/INSTANCE/OTHER LABELS/METRIC. A 400 lists the samples that were
        left out, and the others are stored. Another version or encoding gives 415.
      requestBody:
        description: A WriteRequest, packed as one Snappy block.
        required: true
        content: { application/x-protobuf: {} }
      responses:
        "204": { description: Done. }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/overview:
    get:
      summary: A stretch of any length, reduced to its first and last point and the lowest and highest of each of some equal parts.
      parameters:
        - $ref: "#/components/parameters/series"
        - $ref: "#/components/parameters/start"
        - { name: length, in: query, description: To the end by default., schema: { type: integer, minimum: 0 } }
        - { name: buckets, in: query, schema: { type: integer, minimum: 1, maximum: 10000, default: 1000 } }
        - $ref: "#/components/parameters/asOf"
        - $ref: "#/components/parameters/every"
        - $ref: "#/components/parameters/aggregate"
        - $ref: "#/components/parameters/fill"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/maxGap"
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Overview" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/turns:
    get:
      summary: The turning points in a stretch of a series, as a search with this swing sees them. At most the first 10,000.
      parameters:
        - $ref: "#/components/parameters/series"
        - { name: swing, in: query, required: true, schema: { $ref: "#/components/schemas/Amount" } }
        - $ref: "#/components/parameters/start"
        - { name: length, in: query, description: To the end by default., schema: { type: integer, minimum: 0 } }
        - $ref: "#/components/parameters/asOf"
        - $ref: "#/components/parameters/every"
        - $ref: "#/components/parameters/aggregate"
        - $ref: "#/components/parameters/fill"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/maxGap"
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Turns" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/files:
    post:
      summary: Indexes the body as a file of this name. The other parameters are the flags of "shapeseek index".
      parameters:
        - { name: name, in: query, required: true, schema: { type: string } }
        - { name: append, in: query, schema: { type: boolean } }
        - { name: join, in: query, description: Reads the files of an archive as one table., schema: { type: boolean } }
        - { name: dryRun, in: query, schema: { type: boolean } }
        - { name: label, in: query, description: KEY=VALUE, schema: { type: array, items: { type: string } } }
        - { name: missing, in: query, schema: { type: array, items: { type: string } } }
        - { name: keep999, in: query, schema: { type: boolean } }
        - { name: time, in: query, schema: { type: string } }
        - { name: timeFormat, in: query, schema: { type: string } }
        - { name: value, in: query, schema: { type: string } }
        - { name: key, in: query, schema: { type: string } }
        - { name: layout, in: query, schema: { enum: [columns, rows, months] } }
        - { name: header, in: query, schema: { type: string } }
        - { name: delimiter, in: query, schema: { type: string } }
        - { name: decimal, in: query, schema: { enum: [point, comma] } }
        - { name: encoding, in: query, schema: { type: string } }
        - { name: sheet, in: query, schema: { type: string } }
      requestBody:
        required: true
        content: { application/octet-stream: {} }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Indexed" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/watches:
    get:
      summary: Lists the watches by name.
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Watches" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/watches/{name}:
    put:
      summary: Creates or replaces a watch, whose first sightings from now on become alerts.
      parameters:
        - $ref: "#/components/parameters/watchName"
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/NewWatch" } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Watch" } }
        default: { $ref: "#/components/responses/Error" }
    get:
      summary: Reads a watch.
      parameters:
        - $ref: "#/components/parameters/watchName"
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Watch" } }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Removes a watch. Its alerts stay.
      parameters:
        - $ref: "#/components/parameters/watchName"
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Deleted" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/alerts:
    get:
      summary: Lists alerts, oldest first. Large ones may make a page shorter than its limit.
      parameters:
        - { name: after, in: query, description: Only alerts with greater ids., schema: { type: integer, minimum: 0, default: 0 } }
        - { name: watch, in: query, description: Only the alerts of this watch., schema: { type: string } }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 10000, default: 1000 } }
        - { name: waitMs, in: query, description: How long to wait if there is none yet., schema: { type: integer, minimum: 0, maximum: 300000, default: 0 } }
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Alerts" } }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/stats:
    get:
      summary: Sizes and configuration.
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Stats" } }
        default: { $ref: "#/components/responses/Error" }
  /healthz:
    get:
      summary: Liveness.
      security: []
      responses:
        "200":
          description: Done.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Health" } }
        default: { $ref: "#/components/responses/Error" }
  /metrics:
    get:
      summary: Metrics for Prometheus.
      responses:
        "200": { description: The metrics., content: { text/plain: {} } }
  /openapi.yaml:
    get:
      summary: This description.
      security: []
      responses:
        "200": { description: The description., content: { application/yaml: {} } }
  /:
    get:
      summary: The web page.
      security: []
      responses:
        "200": { description: The page., content: { text/html: {} } }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  parameters:
    watchName: { name: name, in: path, required: true, schema: { type: string } }
    series: { name: series, in: query, required: true, description: The series' whole name., schema: { type: string } }
    start: { name: start, in: query, description: A 0-based offset., schema: { type: integer, minimum: 0, default: 0 } }
    progress:
      name: progress
      in: query
      description: >-
        Whether the reply is JSON lines: the progress twice a second, and last the result or the error. An error that comes
        before the first line has its ordinary status.
      schema: { type: boolean }
    asOf: { name: asOf, in: query, schema: { $ref: "#/components/schemas/Query/properties/asOf" } }
    every: { name: every, in: query, schema: { $ref: "#/components/schemas/Query/properties/every" } }
    aggregate: { name: aggregate, in: query, schema: { $ref: "#/components/schemas/Query/properties/aggregate" } }
    fill: { name: fill, in: query, schema: { $ref: "#/components/schemas/Query/properties/fill" } }
    zone: { name: zone, in: query, schema: { $ref: "#/components/schemas/Query/properties/zone" } }
    maxGap: { name: maxGap, in: query, description: "With fill, longer holes stay empty.", schema: { type: [string, number] } }
  responses:
    Error:
      description: >-
        400 bad input, 401 no token, 403 a foreign site or a read-only server, 404 not found, 408 a time-out, 409 a conflict,
        413 too large, 503 busy (with Retry-After), 507 a storage failure. Browsers repeat a request that gets a 408, so with the
        header "Prefer: no-408" a time-out is a 422.
      content:
        application/json: { schema: { $ref: "#/components/schemas/Failure" } }
  schemas:
    Time: { type: [string, number], description: "ISO 8601, or a plain number." }
    Times: { type: array, items: { $ref: "#/components/schemas/Time" } }
    Numbers: { type: array, items: { type: number } }
    Texts: { type: array, items: { type: string } }
    Labels: { type: object, additionalProperties: { type: string } }
    Query:
      description: It has exactly one of pattern, contour and like, or a shape.
      type: object
      additionalProperties: false
      properties:
        pattern: { type: [array, string], items: { type: number }, description: "Numbers; or as text, also notes such as C4." }
        contour: { type: string, description: "U up, D down, R repeat, ? any, or several in brackets, each with an optional count." }
        like: { $ref: "#/components/schemas/Like" }
        mode: { enum: [nearest, exact, delta-gamma, almost, parameterized, value, correlation], default: nearest }
        shape: { type: string, description: "A name from /shapes. It stands for a pattern and options, which the other fields override." }
        duration: { type: [integer, array, string], items: { type: [integer, string] }, description: "A length, or [shortest, longest], to which the pattern is stretched: points, or with every times such as 3d. With swing, the lengths to keep." }
        lengths: { type: integer, minimum: 2, maximum: 4096, description: "How many lengths of a duration range are tried. The default is 512 for correlation without warp, and else 24." }
        flipped: { type: boolean, description: "For nearest and correlation. Also tries the pattern upside down." }
        swing: { $ref: "#/components/schemas/Amount" }
        unconfirmed: { type: boolean, description: "With swing, a series' last extreme is a turning point too." }
        runs: { type: boolean, description: Joins matches at consecutive starts into one hit. }
        warp: { $ref: "#/components/schemas/Amount" }
        minSimilarity: { type: number, minimum: -1, maximum: 1 }
        minHeight: { $ref: "#/components/schemas/Amount" }
        maxHeight: { $ref: "#/components/schemas/Amount" }
        minValue: { type: number }
        maxValue: { type: number }
        startsWithin: { type: integer, minimum: 1 }
        endsWithin: { type: integer, minimum: 1 }
        with:
          description: Other series that must do something during a match. An entry may be just its path, and one entry needs no list.
          oneOf:
            - $ref: "#/components/schemas/Channel"
            - { type: array, maxItems: 64, items: { $ref: "#/components/schemas/Channel" } }
        tiebreak: { enum: [name, correlation, height, length, latest], default: name }
        delta: { type: number, minimum: 0 }
        gamma: { type: number, minimum: 0 }
        ties: { enum: [equal, position, any], default: equal }
        lookback: { type: integer, minimum: 1 }
        tolerance: { type: number, exclusiveMinimum: 0 }
        patternTolerance: { type: number, exclusiveMinimum: 0 }
        alphabet: { type: array, items: { type: integer }, minItems: 2, maxItems: 2 }
        transpose: { type: boolean }
        series: { type: string, description: A glob over whole names. }
        labels: { $ref: "#/components/schemas/Labels" }
        from: { $ref: "#/components/schemas/Time" }
        to: { $ref: "#/components/schemas/Time" }
        maxGap: { type: [string, number], description: "90s, 4d, or a number of rows. With fill, longer holes stay empty." }
        asOf: { $ref: "#/components/schemas/Time", description: "Later points do not exist. A month or a date includes all of it." }
        every: { type: [string, number], description: "Makes one point of each step: 30s, 5m, 4h, 1d, 1w, 3mo, or a number for numbered series. Offsets and lengths count these points." }
        aggregate: { enum: [mean, last, first, min, max, sum, chart], default: mean, description: "With every, a step's value." }
        fill: { enum: [none, previous, zero], default: none, description: "With every, the value of an empty step." }
        zone: { type: string, description: "Steps of whole days follow the calendar of this zone, such as Europe/Oslo, in series that are stored in UTC." }
        align: { type: [string, number], description: "A step, as in every. A window may start only at the first point in such a step." }
        spacing: { type: integer, minimum: 1 }
        overlap: { $ref: "#/components/schemas/Amount", description: "In place of spacing. The most points that two hits may share, or a percentage of the shorter." }
        firstSeen: { type: boolean, description: "Gives each event once, at the point that first completes a match. A ranking search needs minSimilarity." }
        limit: { type: integer, minimum: 0, maximum: 10000, default: 20 }
        horizon: { type: [integer, string], minimum: 1, maximum: 10000, description: "Points, or with every a time such as 3d." }
        strategy: { enum: [auto, postings, sweep], default: auto }
        timeoutMs: { type: number, exclusiveMinimum: 0 }
    Amount: { type: [number, string], description: 'A size from 0 up, or a percentage such as "5%".' }
    Channel:
      description: With no pattern and no bound, it takes its pattern from the example.
      type: [string, object]
      additionalProperties: false
      required: [channel]
      properties:
        channel: { type: string, description: "A path from the folder of the series that is searched: flow, ../p8/flow or /SPY/Close. With like, its last part may be a glob." }
        pattern: { type: [array, string], items: { type: number }, description: "Its shape during a match, compared by correlation." }
        minSimilarity: { type: number, minimum: -1, maximum: 1 }
        weight: { type: number, minimum: 0, maximum: 1000000000, default: 1, description: "For correlation without swing. The search's own series has weight 1." }
        aggregate: { enum: [mean, last, first, min, max, sum, chart], description: "With every, a step's value. The default is the search's." }
        minHeight: { $ref: "#/components/schemas/Amount" }
        maxHeight: { $ref: "#/components/schemas/Amount" }
        minValue: { type: number }
        maxValue: { type: number }
    Stretch:
      description: A channel's points from a hit's first time to its last.
      type: object
      required: [series, start, length, values]
      properties:
        series: { type: string }
        start: { type: integer }
        length: { type: integer }
        values: { $ref: "#/components/schemas/Numbers", description: "Of a channel with no pattern, the first 4,096 at most." }
        similarity: { type: number, description: Present if it has a pattern. }
    Like:
      description: A series with start and length, with from and to, or with last.
      type: object
      additionalProperties: false
      required: [series]
      properties:
        series: { type: string }
        start: { type: integer }
        length: { type: integer }
        from: { $ref: "#/components/schemas/Time" }
        to: { $ref: "#/components/schemas/Time" }
        last: { type: [integer, string], description: "Points, or with every a time such as 3d." }
    Hit:
      type: object
      required: [series, start, length, from, to, distance, values]
      properties:
        series: { type: string }
        start: { type: integer }
        from: { $ref: "#/components/schemas/Time" }
        to: { $ref: "#/components/schemas/Time" }
        length: { type: integer }
        distance: { type: number }
        similarity: { type: number, description: "For nearest and correlation. 1 is the same shape." }
        values: { $ref: "#/components/schemas/Numbers" }
        renaming: { type: array, items: { $ref: "#/components/schemas/Numbers" }, description: "[value, name] pairs." }
        next: { $ref: "#/components/schemas/Numbers" }
        nextFrom: { type: number, description: "The value that next follows, where that is not the hit's last one." }
        flipped: { type: boolean, description: "Present if it matches the pattern upside down." }
        channels: { type: array, items: { $ref: "#/components/schemas/Stretch" }, description: "Present if the query has with, and in its order." }
        turns: { type: array, items: { type: integer }, description: "With swing, the offsets of the turning points." }
        confirmed:
          description: With swing, the point that confirms the last turning point. Null while there is none.
          type: [object, "null"]
          required: [offset, time]
          properties:
            offset: { type: integer }
            time: { $ref: "#/components/schemas/Time" }
    Result:
      type: object
      required: [hits, total, plan, tookMs]
      properties:
        hits: { type: array, items: { $ref: "#/components/schemas/Hit" } }
        total: { type: [integer, "null"], description: "How many windows match. Null for a ranking search, unless it has firstSeen, or has minSimilarity and a limit of 0, which counts what /search/all would list." }
        outcome: { $ref: "#/components/schemas/Outcome" }
        pattern: { $ref: "#/components/schemas/Numbers", description: "The values that like or shape stood for." }
        plan: { $ref: "#/components/schemas/Plan" }
        notes: { type: array, items: { type: string }, description: "What the user should know, such as what a shape stood for." }
        tookMs: { type: number }
    AnomalyQuery:
      type: object
      additionalProperties: false
      properties:
        duration: { type: [integer, array, string], items: { type: [integer, string] }, default: [16, 768], description: "A length, or [shortest, longest]: points, or with every times such as 3d." }
        lengths: { type: integer, minimum: 2, maximum: 512, default: 12, description: How many lengths of the range are tried. }
        against:
          description: The neighbours, in place of all of a series' own history.
          type: object
          additionalProperties: false
          properties:
            series: { $ref: "#/components/schemas/Query/properties/series" }
            labels: { $ref: "#/components/schemas/Query/properties/labels" }
            from: { $ref: "#/components/schemas/Query/properties/from" }
            to: { $ref: "#/components/schemas/Query/properties/to" }
        overlap: { $ref: "#/components/schemas/Amount", default: 0 }
        series: { $ref: "#/components/schemas/Query/properties/series" }
        labels: { $ref: "#/components/schemas/Query/properties/labels" }
        from: { $ref: "#/components/schemas/Query/properties/from" }
        to: { $ref: "#/components/schemas/Query/properties/to" }
        maxGap: { $ref: "#/components/schemas/Query/properties/maxGap" }
        asOf: { $ref: "#/components/schemas/Query/properties/asOf" }
        every: { $ref: "#/components/schemas/Query/properties/every" }
        aggregate: { $ref: "#/components/schemas/Query/properties/aggregate" }
        fill: { $ref: "#/components/schemas/Query/properties/fill" }
        zone: { $ref: "#/components/schemas/Query/properties/zone" }
        align: { $ref: "#/components/schemas/Query/properties/align" }
        minHeight: { $ref: "#/components/schemas/Query/properties/minHeight" }
        maxHeight: { $ref: "#/components/schemas/Query/properties/maxHeight" }
        minValue: { $ref: "#/components/schemas/Query/properties/minValue" }
        maxValue: { $ref: "#/components/schemas/Query/properties/maxValue" }
        timeoutMs: { $ref: "#/components/schemas/Query/properties/timeoutMs" }
        limit: { type: integer, minimum: 1, maximum: 100, default: 5 }
    MotifQuery:
      type: object
      additionalProperties: false
      properties:
        duration: { type: [integer, string], description: "Points, or with every a time such as 1d. The default comes from the data." }
        minSimilarity: { type: number, minimum: -1, maximum: 1, default: 0.9 }
        members: { type: integer, minimum: 0, maximum: 10000, default: 20, description: The most members to list for each motif. }
        overlap: { $ref: "#/components/schemas/Amount", default: "25%" }
        series: { $ref: "#/components/schemas/Query/properties/series" }
        labels: { $ref: "#/components/schemas/Query/properties/labels" }
        from: { $ref: "#/components/schemas/Query/properties/from" }
        to: { $ref: "#/components/schemas/Query/properties/to" }
        maxGap: { $ref: "#/components/schemas/Query/properties/maxGap" }
        asOf: { $ref: "#/components/schemas/Query/properties/asOf" }
        every: { $ref: "#/components/schemas/Query/properties/every" }
        aggregate: { $ref: "#/components/schemas/Query/properties/aggregate" }
        fill: { $ref: "#/components/schemas/Query/properties/fill" }
        zone: { $ref: "#/components/schemas/Query/properties/zone" }
        align: { $ref: "#/components/schemas/Query/properties/align" }
        minHeight: { $ref: "#/components/schemas/Query/properties/minHeight" }
        maxHeight: { $ref: "#/components/schemas/Query/properties/maxHeight" }
        minValue: { $ref: "#/components/schemas/Query/properties/minValue" }
        maxValue: { $ref: "#/components/schemas/Query/properties/maxValue" }
        timeoutMs: { $ref: "#/components/schemas/Query/properties/timeoutMs" }
        limit: { type: integer, minimum: 1, maximum: 100, default: 5 }
    Anomalies:
      type: object
      required: [anomalies, tookMs]
      properties:
        anomalies: { type: array, items: { $ref: "#/components/schemas/Anomaly" } }
        notes: { $ref: "#/components/schemas/Texts" }
        tookMs: { type: number }
    Anomaly:
      type: object
      required: [series, start, length, from, to, distance, score, typical, values, nearest]
      properties:
        series: { type: string }
        start: { type: integer }
        length: { type: integer }
        from: { $ref: "#/components/schemas/Time" }
        to: { $ref: "#/components/schemas/Time" }
        values: { $ref: "#/components/schemas/Numbers" }
        distance: { type: number, description: One less its correlation with the nearest. }
        score: { type: number, description: "Its distance over the mean of the five greatest of its length. It ranks, and is no test of significance." }
        typical: { type: number, description: The median such distance of a sample of windows of its length. }
        nearest: { $ref: "#/components/schemas/Neighbour" }
    Neighbour:
      type: object
      required: [series, start, length, from, to, values]
      properties:
        series: { type: string }
        start: { type: integer }
        length: { type: integer }
        from: { $ref: "#/components/schemas/Time" }
        to: { $ref: "#/components/schemas/Time" }
        values: { $ref: "#/components/schemas/Numbers" }
    Motifs:
      type: object
      required: [duration, motifs, tookMs]
      properties:
        duration: { type: integer, description: "How many points each member has, as given or as picked." }
        motifs:
          type: array
          items:
            type: object
            required: [count, hits]
            properties:
              count: { type: integer, description: How many members it has. }
              hits: { type: array, items: { $ref: "#/components/schemas/Hit" }, description: "Its first members: the example, and then from the most alike down." }
        notes: { $ref: "#/components/schemas/Texts" }
        tookMs: { type: number }
    Progress:
      type: object
      required: [progress]
      properties:
        progress: { type: number, minimum: 0, maximum: 1, description: About what share of the work is done. It never falls. }
    Shapes:
      type: object
      required: [shapes]
      properties:
        shapes:
          type: array
          items:
            type: object
            required: [name, description, opposite, query]
            properties:
              name: { type: string }
              description: { type: string }
              opposite: { type: string, description: The name of its upside-down form. }
              query: { $ref: "#/components/schemas/Query" }
    Fields:
      type: object
      required: [fields]
      properties:
        fields:
          type: array
          items:
            type: object
            required: [name, flag, syntax, help]
            properties:
              name: { type: string }
              flag: { type: string, description: Its name on the command line. }
              syntax: { type: string, description: "How a value is written: text, number, integer, switch, integer-pair, key-values, channels or object." }
              help: { type: string }
              choices: { type: array, items: { type: string }, description: "The words that it takes, if it takes only a few." }
              modes: { type: array, items: { type: string }, description: "For an option of some modes, those modes." }
              fields: { $ref: "#/components/schemas/Fields/properties/fields", description: "For with, the fields of an entry. Their flag is the name that follows the colon in --with." }
        anomalies: { $ref: "#/components/schemas/Fields", description: "At the top level, the fields of /anomalies." }
        motifs: { $ref: "#/components/schemas/Fields", description: "At the top level, the fields of /motifs." }
    Plan:
      type: object
      required: [strategy, windows, candidates, grams, postings, kernels]
      properties:
        strategy: { enum: [postings, sweep] }
        windows: { type: integer }
        candidates: { type: integer }
        grams: { type: integer }
        postings: { type: integer }
        kernels: { enum: [vector, scalar] }
    Outcome:
      type: object
      required: [horizon, tooRecent, hits, baseline]
      properties:
        horizon: { type: integer }
        tooRecent: { type: integer }
        firstSeen: { $ref: "#/components/schemas/FirstSeen" }
        hits: { $ref: "#/components/schemas/Changes", description: "After the returned hits, which were chosen in hindsight." }
        matches: { $ref: "#/components/schemas/Changes", description: "For a bounded search, whatever its limit." }
        baseline: { $ref: "#/components/schemas/Changes" }
    Changes:
      type: object
      required: [count, up, down, flat, medianChange, medianPercent]
      properties:
        count: { type: integer }
        up: { type: integer }
        down: { type: integer }
        flat: { type: integer }
        medianChange: { type: [number, "null"] }
        medianPercent: { type: [number, "null"] }
    FirstSeen:
      description: The changes after the first sightings of the same search. Hold these against the baseline.
      type: object
      required: [count, up, down, flat, medianChange, medianPercent, upInterval]
      properties:
        count: { type: integer }
        up: { type: integer }
        down: { type: integer }
        flat: { type: integer }
        medianChange: { type: [number, "null"] }
        medianPercent: { type: [number, "null"] }
        upInterval: { type: [array, "null"], items: { type: number }, minItems: 2, maxItems: 2, description: "A 95% interval for the share that rose, from 0 to 1. Null where there is too little to say." }
    Batch:
      type: object
      additionalProperties: false
      required: [queries]
      properties:
        queries: { type: array, items: { $ref: "#/components/schemas/Query" } }
    Results:
      type: object
      required: [results]
      properties:
        results: { type: array, items: { oneOf: [{ $ref: "#/components/schemas/Result" }, { $ref: "#/components/schemas/Failure" }] } }
    SeriesInfo:
      type: object
      required: [name, points, from, to, labels]
      properties:
        name: { type: string }
        points: { type: integer }
        from: { $ref: "#/components/schemas/Time" }
        to: { $ref: "#/components/schemas/Time" }
        labels: { $ref: "#/components/schemas/Labels" }
    SeriesPage:
      type: object
      required: [series, total]
      properties:
        series: { type: array, items: { $ref: "#/components/schemas/SeriesInfo" } }
        total: { type: integer }
    Points:
      type: object
      required: [series, start, times, values]
      properties:
        series: { type: string }
        start: { type: integer }
        times: { $ref: "#/components/schemas/Times" }
        values: { $ref: "#/components/schemas/Numbers" }
    Overview:
      type: object
      required: [series, offsets, times, values]
      properties:
        series: { type: string }
        offsets: { type: array, items: { type: integer } }
        times: { $ref: "#/components/schemas/Times" }
        values: { $ref: "#/components/schemas/Numbers" }
    Turns:
      type: object
      required: [series, offsets, values]
      properties:
        series: { type: string }
        offsets: { type: array, items: { type: integer } }
        values: { $ref: "#/components/schemas/Numbers" }
    NewPoints:
      type: object
      additionalProperties: false
      required: [values]
      properties:
        values: { type: array, items: { type: [number, "null"] }, description: A null is a missing value. }
        times: { $ref: "#/components/schemas/Times" }
        labels: { $ref: "#/components/schemas/Labels" }
    PointsBatch:
      type: object
      additionalProperties: false
      required: [series]
      properties:
        series:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [series, values]
            properties:
              series: { type: string }
              values: { type: array, items: { type: [number, "null"] }, description: A null is a missing value. }
              times: { $ref: "#/components/schemas/Times" }
              labels: { $ref: "#/components/schemas/Labels" }
    Appended:
      type: object
      required: [series, added, skipped, created]
      properties:
        series: { type: integer }
        added: { type: integer, description: The points that were stored. }
        skipped: { type: integer, description: The points that were there already. }
        created: { type: integer, description: The series that are new. }
    Written:
      type: object
      required: [name, points, from, to, labels, added, skipped, created]
      properties:
        name: { type: string }
        points: { type: integer }
        from: { $ref: "#/components/schemas/Time" }
        to: { $ref: "#/components/schemas/Time" }
        labels: { $ref: "#/components/schemas/Labels" }
        added: { type: integer }
        skipped: { type: integer }
        created: { type: boolean }
    Deleted:
      type: object
      required: [deleted]
      properties:
        deleted: { type: string }
    Indexed:
      type: object
      required: [series, points, missing, replaced, skipped, files]
      properties:
        series: { type: integer }
        points: { type: integer }
        missing: { type: integer }
        replaced: { type: integer }
        skipped: { type: integer }
        files: { type: array, items: { $ref: "#/components/schemas/File" } }
    File:
      type: object
      required: [path, series, points, missing, how, notes, preview]
      properties:
        path: { type: string }
        series: { type: integer }
        points: { type: integer }
        missing: { type: integer }
        how: { $ref: "#/components/schemas/Texts" }
        notes: { $ref: "#/components/schemas/Texts" }
        advice: { type: array, items: { $ref: "#/components/schemas/Advice" }, description: Each of the notes as data. }
        preview: { type: array, items: { $ref: "#/components/schemas/SeriesInfo" } }
        error: { $ref: "#/components/schemas/Error" }
    Advice:
      description: A fact about a file, and the parameters of an upload that would change it, with any values to choose from.
      type: object
      required: [problem, options]
      properties:
        problem: { type: string }
        options:
          type: array
          items:
            type: object
            required: [name, values]
            properties:
              name: { type: string }
              values: { $ref: "#/components/schemas/Texts" }
    NewWatch:
      type: object
      additionalProperties: false
      required: [query]
      properties:
        query: { $ref: "#/components/schemas/Query" }
        notify: { type: array, items: { type: string }, description: "Names that the operator gave to serve --webhook or --alertmanager." }
    Watch:
      type: object
      required: [name, query, notify, createdAt]
      properties:
        name: { type: string }
        query: { type: object, description: "Its search, as it was given." }
        createdAt: { type: string, format: date-time }
        notify: { $ref: "#/components/schemas/Texts" }
        error: { type: string, description: "Why this server cannot evaluate it, while it cannot." }
    Watches:
      type: object
      required: [watches]
      properties:
        watches: { type: array, items: { $ref: "#/components/schemas/Watch" } }
    Alert:
      type: object
      required: [id, watch, seenAt, hit]
      properties:
        id: { type: integer, description: Ids only grow. }
        watch: { type: string }
        seenAt: { type: string, format: date-time }
        hit: { $ref: "#/components/schemas/Hit" }
    Alerts:
      type: object
      required: [alerts]
      properties:
        alerts: { type: array, items: { $ref: "#/components/schemas/Alert" } }
    Stats:
      type: object
      required: [series, points, bytes, segments, format, profile, version, readOnly, limits]
      properties:
        series: { type: integer }
        points: { type: integer }
        bytes: { type: integer }
        segments: { type: integer }
        format: { type: integer }
        profile: { type: object }
        version: { type: string }
        readOnly: { type: boolean }
        limits: { type: object, additionalProperties: { type: integer } }
    Health:
      type: object
      required: [status]
      properties:
        status: { const: ok }
    Failure:
      type: object
      required: [error]
      properties:
        error: { $ref: "#/components/schemas/Error" }
    Error:
      type: object
      required: [code, message]
      properties:
        code: { type: string }
        message: { type: string }
        field: { type: string }
        advice: { $ref: "#/components/schemas/Advice" }
