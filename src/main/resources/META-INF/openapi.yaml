openapi: 3.1.0
info:
  title: scsk
  version: "1"
  description: >-
    Submit shortest-superstring jobs, follow them and fetch their results. Kafka is the only store, so every replica
    gives the same answers. A field with no value is left out. Lengths, offsets and positions count code points from 0.
security:
  - bearer: []
  - {}
paths:
  /api/jobs:
    post:
      operationId: submit
      summary: Submit a job, or a JSON Lines file of up to 10,000
      description: >-
        The content decides the format, and may be gzipped. The parameters override the body. The same id with the
        same job is harmless; with another job it is a conflict.
      parameters:
        - {name: id, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {name: k, in: query, schema: {type: integer, minimum: 0}}
        - {name: time, in: query, description: The time budget in seconds. Also `seconds`., schema: {type: number}}
        - {name: memory, in: query, description: The memory budget in MB. Also `memoryMb`., schema: {type: integer}}
        - {name: engine, in: query, schema: {$ref: "#/components/schemas/Engine"}}
        - {name: strict, in: query, schema: {type: boolean}}
        - {name: format, in: query, schema: {type: string, enum: [auto, fasta, fastq, lines, csv, tsv, json, jsonl]}}
        - {name: column, in: query, description: A table's column by name or number., schema: {type: string}}
        - {name: header, in: query, description: Whether the first line is a header., schema: {type: boolean}}
        - {name: encoding, in: query, schema: {type: string, examples: [windows-1252]}}
        - {name: keep-case, in: query, description: For FASTA and FASTQ. Also `keepCase`., schema: {type: boolean}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Job"}
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        "202":
          description: Kafka has every job.
          headers:
            Location: {description: The first job's address., schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Accepted"}
        "400": {$ref: "#/components/responses/Problem"}
        "409": {$ref: "#/components/responses/Problem"}
        "413": {$ref: "#/components/responses/Problem"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: list
      summary: List jobs, newest first
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
        - {name: cursor, in: query, description: The `next` of the page before., schema: {type: string}}
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - {name: status, in: query, schema: {$ref: "#/components/schemas/Status"}}
        - {name: q, in: query, description: Part of an id in either case., schema: {type: string}}
      responses:
        "200":
          description: A page. The last one has no `next`.
          content:
            application/json:
              schema:
                type: object
                required: [jobs]
                properties:
                  jobs: {type: array, items: {$ref: "#/components/schemas/JobStatus"}}
                  next: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/jobs/{id}:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: status
      summary: Where a job stands
      responses:
        "200": {$ref: "#/components/responses/JobStatus"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancel
      summary: Cancel a job
      description: 202 once Kafka has the cancellation, and 200 if the job is done.
      responses:
        "200": {$ref: "#/components/responses/JobStatus"}
        "202": {$ref: "#/components/responses/JobStatus"}
        default: {$ref: "#/components/responses/Problem"}
  /api/jobs/{id}/result:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: result
      summary: A job's result, or 202 until there is one
      parameters:
        - {name: format, in: query, description: Outranks the Accept header., schema: {type: string, enum: [json, fasta]}}
      responses:
        "200":
          description: The first result that was published for this id.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Result"}
            text/x-fasta:
              schema: {type: string}
        "202": {$ref: "#/components/responses/JobStatus"}
        default: {$ref: "#/components/responses/Problem"}
  /api/jobs/{id}/events:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: events
      summary: Follow a job
      responses:
        "200":
          description: >-
            Unnamed events, each with a JobStatus as its data: at once, on each change, and every ten seconds. The
            stream ends after the state DONE. If it ends earlier, connect again.
          content:
            text/event-stream:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/jobs/{id}/input:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: input
      summary: The job as it lies in Kafka
      responses:
        "200":
          description: The job, or the bytes of a record that is not a valid one.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
            application/octet-stream:
              schema: {type: string, format: binary}
        default: {$ref: "#/components/responses/Problem"}
  /api/jobs/{id}/history:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: history
      summary: Each change of a job's best length or lower bound that its progress reported
      responses:
        "200":
          description: The points, oldest first.
          content:
            application/json:
              schema:
                type: object
                required: [points]
                properties:
                  points:
                    type: array
                    items:
                      type: object
                      properties:
                        elapsedMillis: {type: integer, format: int64}
                        length: {type: integer}
                        lowerBound: {type: integer}
        default: {$ref: "#/components/responses/Problem"}
  /api/stats:
    get:
      operationId: stats
      summary: The queue as a whole
      responses:
        "200":
          description: The dashboard's figures.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Stats"}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: Needed where `scsk.api.token` is set.}
  parameters:
    Id: {name: id, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
  responses:
    JobStatus:
      description: The job's status.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/JobStatus"}
    Problem:
      description: A refusal. Retry a 503 after the seconds in Retry-After.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
  schemas:
    Id: {type: string, minLength: 1, maxLength: 200, description: Any text without control characters but `.` and `..`.}
    Engine: {type: string, enum: [auto, subset-dp, branch-and-bound]}
    State: {type: string, enum: [QUEUED, RUNNING, DONE]}
    Status: {type: string, enum: [OPTIMAL, FEASIBLE, CANCELLED, REJECTED, FAILED]}
    StoppedBy: {type: string, enum: [TIME, MEMORY]}
    Error:
      type: object
      required: [code, message]
      properties:
        code: {type: string}
        message: {type: string}
    Problem:
      type: object
      required: [title, status, code, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        code: {type: string, description: Stable; for programs.}
        detail: {type: string, description: The cause; for people.}
    Job:
      type: object
      required: [strings]
      additionalProperties: false
      properties:
        version: {type: integer, const: 1}
        id: {$ref: "#/components/schemas/Id"}
        strings: {type: array, minItems: 1, items: {type: string}}
        names: {type: array, items: {type: string}, description: A label for each string.}
        k: {type: integer, minimum: 0, default: 0, description: The mismatches that one string may have.}
        engine: {$ref: "#/components/schemas/Engine"}
        strict: {type: boolean, default: false, description: Refuse a string that lies inside another.}
        budget:
          type: object
          additionalProperties: false
          properties:
            seconds: {type: number, default: 60}
            memoryMb: {type: integer}
      examples: [{strings: [ACGTACGTAC, GTTC, TCGT], k: 1}]
    Accepted:
      type: object
      required: [id, ids, warnings]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        ids: {type: array, items: {$ref: "#/components/schemas/Id"}, description: In the body's order.}
        warnings: {type: array, items: {type: string}}
    JobStatus:
      type: object
      required: [id, state, cancelRequested]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        state: {$ref: "#/components/schemas/State"}
        status: {$ref: "#/components/schemas/Status"}
        cancelRequested: {type: boolean}
        submittedAt: {type: string, format: date-time}
        finishedAt: {type: string, format: date-time}
        stringCount: {type: integer}
        letters: {type: integer, format: int64}
        k: {type: integer}
        engine: {$ref: "#/components/schemas/Engine"}
        budgetSeconds: {type: number}
        length: {type: integer}
        lowerBound: {type: integer}
        phase: {type: string, description: For display; the names may change.}
        elapsedMillis: {type: integer, format: int64}
        remainingMillis: {type: integer, format: int64}
        work: {type: integer, format: int64}
        workPerSecond: {type: integer, format: int64}
        memoryBytes: {type: integer, format: int64}
        worker: {type: string}
        attempt: {type: integer}
        solveMillis: {type: number}
        stoppedBy: {$ref: "#/components/schemas/StoppedBy"}
        error: {$ref: "#/components/schemas/Error"}
    Result:
      type: object
      required: [version, id, status]
      properties:
        version: {type: integer}
        id: {$ref: "#/components/schemas/Id"}
        status: {$ref: "#/components/schemas/Status"}
        stoppedBy: {$ref: "#/components/schemas/StoppedBy"}
        superstring: {type: string}
        length: {type: integer}
        lowerBound: {type: integer, description: No superstring is shorter.}
        offsets: {type: array, items: {type: integer}, description: One for each string in the job's order.}
        inexact:
          type: [object, "null"]
          properties:
            index: {type: integer}
            positions: {type: array, items: {type: integer}}
        engine: {$ref: "#/components/schemas/Engine"}
        solveMillis: {type: number}
        error: {$ref: "#/components/schemas/Error"}
        worker: {type: string}
        attempt: {type: integer}
        warnings: {type: array, items: {type: string}}
    Backlog:
      type: object
      description: The jobs of each lane that are waiting or running.
      properties:
        intake: {type: integer, format: int64}
        long: {type: integer, format: int64}
    Period:
      type: object
      description: Ends at `time`. The percentiles are of the time from submit to result.
      required: [time, jobsPerSecond]
      properties:
        time: {type: string, format: date-time}
        jobsPerSecond: {type: number}
        medianMillis: {type: integer, format: int64}
        p99Millis: {type: integer, format: int64}
        backlog: {$ref: "#/components/schemas/Backlog"}
    Stats:
      type: object
      required: [jobs, unreadRecords, lastMinute, timeline]
      properties:
        unreadRecords: {type: integer, format: int64, description: The records in Kafka that the figures do not count yet.}
        jobs:
          type: object
          description: The jobs that Kafka keeps, by QUEUED, RUNNING or their status.
          additionalProperties: {type: integer, format: int64}
        backlog: {$ref: "#/components/schemas/Backlog"}
        workers:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              slots: {type: integer}
              busy: {type: integer}
              jobs: {type: array, items: {$ref: "#/components/schemas/Id"}}
        lastMinute: {$ref: "#/components/schemas/Period"}
        timeline: {type: array, items: {$ref: "#/components/schemas/Period"}, description: Five minutes in 60 steps.}
