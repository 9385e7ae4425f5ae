openapi: 3.0.3
info:
  title: Tredict mock control API
  version: 0.1.0
  description: |
    Sets up and steers the kit's mock. The real Tredict has none of this.

    Each partner is a sandbox with its own athletes, handshakes, clock, rate limit, faults and
    journal. A refused request changes nothing. Bodies are read as JSON whatever their content
    type, and an empty body or `[]` means `{}`. An unknown key, a repeated key or a `null` is refused
    with 400.

    A mock that has a control token asks for it, and takes it from a page of any site too. One that
    has none takes only local programs: a `Host` that is not `localhost` or a loopback address is
    403, unless it runs with `--open-control`, and so is an `Origin` that differs from `Host`. The
    health check is exempt.
servers:
  - url: http://127.0.0.1:8480
    description: The mock, on your machine
security:
  - {}
  - controlToken: []
tags:
  - name: Health
    description: Whether the mock is up.
  - name: Partners
    description: One sandbox for each `clientId`.
  - name: Clock
    description: A partner's own time, which drives code expiry, billing and the rate limit.
  - name: Users
    description: A partner's athletes.
  - name: Histories
    description: Athletes from a copy of an event list.
  - name: Handshakes
    description: Issued codes, and playing the athlete without a browser.
  - name: Faults
    description: Scripted statuses, dropped connections, delays, late effects and failed links.
  - name: Journal
    description: What a partner's backend did, and what it did wrong.

paths:
  /_mock/health:
    get:
      operationId: getHealth
      tags: [Health]
      summary: Check that the mock is up
      security: []
      responses:
        '200':
          description: The mock can serve.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'

  /_mock/partners:
    post:
      operationId: createPartner
      tags: [Partners]
      summary: Create a partner
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PartnerInput'
            example:
              name: Summit Running
              landingUrl: http://localhost:3000/connected
              clock: {now: '2024-01-31T10:00:00Z', frozen: true}
              users:
                - {userId: veteran, state: active, since: '2023-10-01'}
      responses:
        '201':
          $ref: '#/components/responses/Partner'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '500':
          $ref: '#/components/responses/NotStored'
    get:
      operationId: listPartners
      tags: [Partners]
      summary: List the partners
      responses:
        '200':
          description: Every partner, sorted by `clientId`.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PartnerList'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'

  /_mock/partners/{clientId}:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    get:
      operationId: getPartner
      tags: [Partners]
      summary: Read a partner
      responses:
        '200':
          $ref: '#/components/responses/Partner'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
    patch:
      operationId: patchPartner
      tags: [Partners]
      summary: Change a partner's settings
      description: |
        What the body does not name stays as it is, in nested objects too. Naming `rateLimit`
        starts a new window.
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PartnerPatch'
            example:
              rateLimit: {requests: 5}
      responses:
        '200':
          $ref: '#/components/responses/Partner'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '413':
          $ref: '#/components/responses/TooLarge'
        '500':
          $ref: '#/components/responses/NotStored'
    delete:
      operationId: deletePartner
      tags: [Partners]
      summary: Delete a partner
      responses:
        '204':
          description: Its credentials and codes no longer work, and delayed answers are sent.
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '500':
          $ref: '#/components/responses/NotStored'

  /_mock/partners/{clientId}/reset:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    post:
      operationId: resetPartner
      tags: [Partners]
      summary: Put a partner back as it was created
      description: |
        Generated credentials and the first users' generated values stay the same. Patches, later
        athletes, handshakes, logins, faults, late effects, the journal, visits, findings and hints
        are dropped, and delayed answers are sent at once. A clock that was created with `now`
        returns to that time, any other to the real time.
      responses:
        '204':
          description: The partner is as it was created.
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '500':
          $ref: '#/components/responses/NotStored'

  /_mock/partners/{clientId}/rate-limit/exhaust:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    post:
      operationId: exhaustRateLimit
      tags: [Partners]
      summary: Use up the current window of the rate limit
      description: It is refused with 409 if the partner's rate limit is turned off.
      responses:
        '204':
          description: Every call gets 429 until the window ends.
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'

  /_mock/partners/{clientId}/clock:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    get:
      operationId: getClock
      tags: [Clock]
      summary: Read a partner's clock
      responses:
        '200':
          $ref: '#/components/responses/Clock'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
    post:
      operationId: changeClock
      tags: [Clock]
      summary: Set, advance, freeze or resume a partner's clock
      description: |
        Going back is refused with 409 once the partner has a handshake, or an athlete who was ever
        linked.
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClockChange'
            example:
              advance: P3M
      responses:
        '200':
          $ref: '#/components/responses/Clock'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '500':
          $ref: '#/components/responses/NotStored'

  /_mock/partners/{clientId}/users:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    post:
      operationId: addUser
      tags: [Users]
      summary: Add an athlete in any state
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UserInput'
            example:
              state: linked
      responses:
        '201':
          $ref: '#/components/responses/User'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '500':
          $ref: '#/components/responses/NotStored'
    get:
      operationId: listUsers
      tags: [Users]
      summary: List a partner's athletes
      responses:
        '200':
          description: Every athlete, oldest account first.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UserList'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

  /_mock/partners/{clientId}/users/{userId}:
    parameters:
      - $ref: '#/components/parameters/ClientId'
      - name: userId
        in: path
        required: true
        description: The athlete's id.
        schema:
          type: string
        example: demoUser1
    get:
      operationId: getUser
      tags: [Users]
      summary: Read an athlete, or wait until they have a state
      parameters:
        - name: waitFor
          in: query
          description: |
            `registered`, `linked`, `active`, `removed` or `deleted`. The answer comes as soon as
            the athlete has that state. If the time is up first, it is 409, and `detail` has the
            state and the athlete's last calls. A reset ends the wait with 409 too.
          schema:
            type: string
        - name: timeout
          in: query
          description: The real time to wait, such as `500ms`. 5 s if absent, and at most 60 s.
          schema:
            type: string
      responses:
        '200':
          $ref: '#/components/responses/User'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
    delete:
      operationId: closeAccount
      tags: [Users]
      summary: Let an athlete close the account
      description: For a `linked` or `active` athlete this counts as a removal.
      responses:
        '204':
          description: The athlete's state is `deleted`, and the email address is free again.
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '500':
          $ref: '#/components/responses/NotStored'

  /_mock/partners/{clientId}/event-list:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    post:
      operationId: importEventList
      tags: [Histories]
      summary: Add the athletes of an event list
      description: |
        All are added, or none: a known id is 409, and a date after the partner's now is 400. Dates
        and assignments are served as they were given, and the state follows from the dates.

        An active athlete goes on being billed. The next month is due `months` calendar months
        after the last assignment, or at the activation if there is none. Months that fell due
        before the import are skipped.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: The body of Tredict's `event-list`, keyed by user id.
              additionalProperties:
                $ref: '#/components/schemas/History'
            example:
              k4TbW9sQe:
                activationDates: ['2024-01-15T08:00:00.000Z']
                assignments:
                  - {months: 3, assignedAt: '2024-01-15T08:00:01.000Z'}
      responses:
        '201':
          description: The athletes are added.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          description: The body is larger than 256 MiB.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '500':
          $ref: '#/components/responses/NotStored'

  /_mock/partners/{clientId}/handshakes:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    get:
      operationId: listHandshakes
      tags: [Handshakes]
      summary: List a partner's handshakes
      responses:
        '200':
          description: The newest 1,000 handshakes, oldest first.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HandshakeList'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

  /_mock/handshakes/{registerCode}/complete:
    post:
      operationId: completeHandshake
      tags: [Handshakes]
      summary: Play the athlete
      description: Does what the form does, with no browser. Open `redirectUrl` afterwards.
      parameters:
        - name: registerCode
          in: path
          required: true
          description: The `registerCode` of a handshake.
          schema:
            type: string
          example: 7hQn2WcYtB5xKfR9mDsE4u
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CompletionInput'
            example:
              userId: demoUser1
      responses:
        '200':
          description: Where the form would have sent the browser.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Completion'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '410':
          $ref: '#/components/responses/Gone'
        '413':
          $ref: '#/components/responses/TooLarge'
        '500':
          $ref: '#/components/responses/NotStored'

  /_mock/partners/{clientId}/faults:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    post:
      operationId: armFault
      tags: [Faults]
      summary: Script a failure
      description: |
        A request meets the faults after the credentials and the rate limit. Those that match are
        tried oldest first, and at most one strikes. A partner can have 1,000 armed faults.
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FaultInput'
            example:
              operation: activate-user
              times: 1
              drop: true
              when: after
      responses:
        '201':
          description: The fault is armed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fault'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
    get:
      operationId: listFaults
      tags: [Faults]
      summary: List the armed faults
      responses:
        '200':
          description: The faults that can still strike, oldest first.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FaultList'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
    delete:
      operationId: clearFaults
      tags: [Faults]
      summary: Clear all faults
      responses:
        '204':
          description: No fault is armed. Delayed answers and late effects are still to come.
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

  /_mock/partners/{clientId}/faults/{faultId}:
    parameters:
      - $ref: '#/components/parameters/ClientId'
      - name: faultId
        in: path
        required: true
        description: The `id` of an armed fault.
        schema:
          type: string
        example: f1
    delete:
      operationId: clearFault
      tags: [Faults]
      summary: Clear one fault
      responses:
        '204':
          description: The fault is no longer armed.
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

  /_mock/partners/{clientId}/requests:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    get:
      operationId: listRequests
      tags: [Journal]
      summary: Read a partner's journal
      description: |
        Every request to the partner API with this `clientId`, even with a wrong secret, path or
        method. A request is listed before its answer is sent, and so during a delay.
      parameters:
        - $ref: '#/components/parameters/OperationFilter'
        - $ref: '#/components/parameters/UserIdFilter'
        - name: after
          in: query
          description: |
            Only the requests whose number is above this whole number. The journal numbers its
            requests from 1, counting the discarded ones, and starts again at a reset. Empty is no
            filter.
          schema:
            type: string
      responses:
        '200':
          $ref: '#/components/responses/Journal'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

  /_mock/unmatched:
    get:
      operationId: listUnmatched
      tags: [Journal]
      summary: List the requests that named no known partner or operation
      parameters:
        - $ref: '#/components/parameters/OperationFilter'
        - $ref: '#/components/parameters/UserIdFilter'
      responses:
        '200':
          $ref: '#/components/responses/Journal'
        '400':
          $ref: '#/components/responses/BadInput'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
    delete:
      operationId: clearUnmatched
      tags: [Journal]
      summary: Forget the requests that named no known partner or operation
      responses:
        '204':
          description: The list is empty.
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'

  /_mock/partners/{clientId}/visits:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    get:
      operationId: listVisits
      tags: [Journal]
      summary: List what happened at the form
      description: Playing the athlete with `complete` counts as a visit too.
      responses:
        '200':
          description: The newest 1,000 visits, oldest first.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VisitList'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

  /_mock/partners/{clientId}/findings:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    get:
      operationId: listFindings
      tags: [Journal]
      summary: List the mistakes that the mock has seen in a partner's integration
      responses:
        '200':
          description: Each mistake and each hint, once for each kind and athlete.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FindingList'
        '401':
          $ref: '#/components/responses/NoToken'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

components:
  securitySchemes:
    controlToken:
      type: http
      scheme: bearer
      description: The value of `--control-token`, or the token that the mock printed at its start.

  parameters:
    ClientId:
      name: clientId
      in: path
      required: true
      description: The partner's `clientId`.
      schema:
        type: string
      example: demo
    # No examples, since Swagger UI would fill them in and so hide most of the journal.
    OperationFilter:
      name: operation
      in: query
      description: Only the requests for this operation, such as `activate-user`. Empty is no filter.
      schema:
        type: string
    UserIdFilter:
      name: userId
      in: query
      description: Only the requests for this athlete. Empty is no filter.
      schema:
        type: string

  responses:
    Journal:
      description: The matching requests among the newest 1,000, oldest first.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Journal'
    Partner:
      description: The partner, with its secret.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Partner'
    Clock:
      description: The partner's clock.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Clock'
    User:
      description: The athlete.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/User'
    BadInput:
      description: The body or the query is not acceptable. `detail` names the field.
      content: &problem
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    NoToken:
      description: The mock has a control token, and the request does not bear it.
      content: *problem
    NotLocal:
      description: The request's `Host` or `Origin` is not allowed.
      content: *problem
    NotFound:
      description: The id or code in the path is unknown.
      content: *problem
    Conflict:
      description: The request clashes with what exists, such as a taken id, or meets a limit.
      content: *problem
    Gone:
      description: The code has expired or has been used.
      content: *problem
    TooLarge:
      description: The body is larger than 16 MiB.
      content: *problem
    NotStored:
      description: The change could not be written to the data directory, and was not made.
      content: *problem

  # Defaults are stated in words. With a `default`, a generated client would send that value in
  # every PATCH and undo earlier settings.
  schemas:
    Health:
      type: object
      required: [status, version]
      properties:
        status:
          type: string
          example: ok
        version:
          type: string
          example: 0.1.0

    Problem:
      type: object
      required: [status, title, detail]
      properties:
        status:
          type: integer
          format: int32
          example: 400
        title:
          type: string
          example: Bad Request
        detail:
          type: string
          example: rateLimit.requests must be at least 1

    ClientSecret:
      type: string
      minLength: 1
      maxLength: 200
      description: Any text. Generated if a new partner has none.

    PartnerName:
      type: string
      minLength: 1
      maxLength: 200
      description: Shown on the form. The `clientId` if a new partner has none.

    LandingUrl:
      type: string
      maxLength: 2000
      description: |
        An absolute `http` or `https` URL, or an app's, such as `fitapp://linked`. Without one,
        athletes land on `/_mock/landing`.

    UserId:
      type: string
      pattern: '^[A-Za-z0-9_-]{1,64}$'
      description: An athlete's id.

    TimeInput:
      type: string
      description: |
        An ISO 8601 time in the years 2000 to 2099. A space may stand for `T`, no offset means
        UTC, and a date alone means midnight.
      example: '2024-01-31T10:00:00Z'

    PartnerInput:
      type: object
      additionalProperties: false
      properties:
        clientId:
          type: string
          pattern: '^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$'
          description: Generated if absent.
        clientSecret:
          $ref: '#/components/schemas/ClientSecret'
        name:
          $ref: '#/components/schemas/PartnerName'
        landingUrl:
          $ref: '#/components/schemas/LandingUrl'
        seed:
          type: integer
          format: int64
          description: |
            Makes codes, user ids and the draws of faults repeat after a reset and, if `clientId` is
            given, from run to run. Without a seed they are securely random.
        clock:
          $ref: '#/components/schemas/ClockInput'
        rateLimit:
          $ref: '#/components/schemas/RateLimitInput'
        assumptions:
          $ref: '#/components/schemas/AssumptionsInput'
        users:
          type: array
          items:
            $ref: '#/components/schemas/UserInput'

    PartnerPatch:
      type: object
      additionalProperties: false
      properties:
        clientSecret:
          $ref: '#/components/schemas/ClientSecret'
        name:
          $ref: '#/components/schemas/PartnerName'
        landingUrl:
          $ref: '#/components/schemas/LandingUrl'
        rateLimit:
          $ref: '#/components/schemas/RateLimitInput'
        assumptions:
          $ref: '#/components/schemas/AssumptionsInput'

    Partner:
      type: object
      required: [clientId, clientSecret, name, clock, rateLimit, assumptions]
      properties:
        clientId:
          type: string
        clientSecret:
          $ref: '#/components/schemas/ClientSecret'
        name:
          $ref: '#/components/schemas/PartnerName'
        landingUrl:
          $ref: '#/components/schemas/LandingUrl'
        seed:
          type: integer
          format: int64
        clock:
          $ref: '#/components/schemas/Clock'
        rateLimit:
          $ref: '#/components/schemas/RateLimit'
        assumptions:
          $ref: '#/components/schemas/Assumptions'

    PartnerList:
      type: object
      required: [partners]
      properties:
        partners:
          type: array
          items:
            $ref: '#/components/schemas/Partner'

    ClockInput:
      type: object
      description: A new partner's clock. It runs from the real time unless told otherwise.
      additionalProperties: false
      properties:
        now:
          $ref: '#/components/schemas/TimeInput'
        frozen:
          type: boolean

    ClockChange:
      type: object
      description: Either `now` or `advance`, with or without `frozen`; or `frozen` alone.
      additionalProperties: false
      properties:
        now:
          $ref: '#/components/schemas/TimeInput'
        advance:
          type: string
          description: |
            An ISO 8601 duration in any letter case (`PT61M`, `P1DT2H`, `P3M`, `P1Y`), or a number
            with `ms`, `s`, `m`, `h` or `d`, or with a word from `milliseconds` to `years`, as in
            `5 seconds`, `2 min` or `1 month`. A word alone, such as `minute`, is one of it. Months
            and years are calendar ones, in UTC. Every other duration is written in the same way,
            but without months and years.
          example: 61m
        frozen:
          type: boolean

    Clock:
      type: object
      required: [now, frozen]
      properties:
        now:
          type: string
          format: date-time
        frozen:
          type: boolean

    RateLimitInput:
      type: object
      description: A new partner may make 600 requests a minute.
      additionalProperties: false
      properties:
        enabled:
          type: boolean
        requests:
          type: integer
          format: int32
          minimum: 1
        per:
          type: string
          description: The window's length, written like `advance` but without months or years.
          example: PT1M

    RateLimit:
      type: object
      required: [enabled, requests, per]
      properties:
        enabled:
          type: boolean
        requests:
          type: integer
          format: int32
        per:
          type: string
          description: An ISO 8601 duration.
          example: PT1M

    AssumptionsInput:
      type: object
      description: Switches for what Tredict does not document and a wrong guess would cost money.
      additionalProperties: false
      properties: &assumptions
        repeatActivationBills:
          type: boolean
          description: Activating an active athlete bills an extra month. Off for a new partner.
        codesReusable:
          type: boolean
          description: A code links any number of athletes until it expires. Off for a new partner.
        retryAfterHeader:
          type: boolean
          description: The rate limit's 429 carries `Retry-After`. On for a new partner.
        removedUserIsNotFound:
          type: boolean
          description: Activating a removed athlete is 404 instead of 403. Off for a new partner.
        linkBills:
          type: boolean
          description: |
            The monthly series starts when a handshake links the athlete, and the activation adds
            only its date. A change applies to later links. Off for a new partner.
        closedAccountsVanish:
          type: boolean
          description: |
            An athlete whose account is closed leaves `event-list`, with all their dates and
            assignments. This API still shows them. Off for a new partner.
        freeMonths:
          type: integer
          format: int32
          minimum: 0
          maximum: 1200
          description: |
            So many of each account's first calculated assignments are left out, also from
            `monthsBilled`. Imported ones stay. A change applies to the past too. 0 for a new partner.
        eventListLag:
          type: string
          description: |
            `event-list` shows the world as it was that long ago on the partner's clock. It is
            written like `advance` without months or years, and answered in ISO 8601. `0s` for a
            new partner.
          example: 10s

    Assumptions:
      type: object
      required:
        - repeatActivationBills
        - codesReusable
        - retryAfterHeader
        - removedUserIsNotFound
        - linkBills
        - closedAccountsVanish
        - freeMonths
        - eventListLag
      properties: *assumptions

    UserInput:
      type: object
      description: A missing id, name or email address is generated.
      additionalProperties: false
      properties:
        userId:
          $ref: '#/components/schemas/UserId'
        email:
          type: string
          maxLength: 254
        password:
          type: string
          minLength: 1
          maxLength: 200
          description: Without one, the athlete cannot log in on the form.
        firstName:
          type: string
          minLength: 1
          maxLength: 100
        lastName:
          type: string
          minLength: 1
          maxLength: 100
        state:
          type: string
          enum: [registered, linked, active, removed]
          description: |
            `registered` if absent. An `active` athlete was activated at `since` and billed monthly
            from then. A `removed` one was activated at `since`, billed once and removed 1 ms
            later. `since` is now if absent, and never later than now.
        since:
          $ref: '#/components/schemas/TimeInput'

    User:
      type: object
      required: [userId, email, firstName, lastName, state, monthsBilled]
      properties:
        userId:
          $ref: '#/components/schemas/UserId'
        email:
          type: string
        firstName:
          type: string
        lastName:
          type: string
        state:
          type: string
          enum: [registered, linked, active, removed, deleted]
        monthsBilled:
          type: integer
          format: int32

    UserList:
      type: object
      required: [users]
      properties:
        users:
          type: array
          items:
            $ref: '#/components/schemas/User'

    History:
      type: object
      description: One athlete in an event list. Each list has at most 10,000 entries.
      additionalProperties: false
      properties:
        activationDates:
          type: array
          items:
            $ref: '#/components/schemas/TimeInput'
        removalDates:
          type: array
          items:
            $ref: '#/components/schemas/TimeInput'
        assignments:
          type: array
          items:
            $ref: '#/components/schemas/AssignmentInput'

    AssignmentInput:
      type: object
      required: [months, assignedAt]
      additionalProperties: false
      properties:
        months:
          type: integer
          format: int32
          minimum: 1
          maximum: 1200
        assignedAt:
          $ref: '#/components/schemas/TimeInput'

    Import:
      type: object
      required: [imported]
      properties:
        imported:
          type: integer
          format: int32
          description: How many athletes were added.

    Handshake:
      type: object
      required: [registerCode, authorizationCode, expiresAt, state]
      properties:
        registerCode:
          type: string
        authorizationCode:
          type: string
        expiresAt:
          type: string
          format: date-time
        state:
          type: string
          enum: [open, used, expired]
          description: |
            `used` from the first link on, and `userId` is then the latest athlete it linked. With
            `codesReusable`, a `used` code still works until `expiresAt`.
        userId:
          $ref: '#/components/schemas/UserId'

    HandshakeList:
      type: object
      required: [handshakes]
      properties:
        handshakes:
          type: array
          items:
            $ref: '#/components/schemas/Handshake'

    CompletionInput:
      type: object
      description: |
        `userId` names an existing athlete (409 if the account is closed) or the id for a new one.
        Without it, a new athlete gets a generated id.
      additionalProperties: false
      properties:
        outcome:
          type: string
          enum: [linked, error, forged, missing-code]
          description: |
            `linked` if absent. `error` gives Tredict's error redirect, `forged` a well-formed but
            wrong `authorizationCode`, and `missing-code` only a `userId`. Those three link nobody
            and leave the code valid. A `link` fault turns `linked` into `error`.
        userId:
          $ref: '#/components/schemas/UserId'

    Completion:
      type: object
      required: [userId, redirectUrl]
      properties:
        userId:
          $ref: '#/components/schemas/UserId'
        redirectUrl:
          type: string
          description: The landing page with its query, always absolute.

    FaultInput:
      type: object
      description: |
        A `link` fault takes only `userId`, `times` and `probability`. Any other needs `status`,
        `drop`, `delay` or `expiresIn`.
      additionalProperties: false
      properties:
        operation:
          $ref: '#/components/schemas/FaultOperation'
        userId:
          $ref: '#/components/schemas/UserId'
        times:
          type: integer
          format: int32
          minimum: 1
          description: How often it strikes. Until it is cleared if absent.
        probability:
          type: number
          format: double
          minimum: 0
          maximum: 1
          description: 1 if absent. A fault that loses its draw keeps its `times`.
        status:
          type: integer
          format: int32
          minimum: 200
          maximum: 599
        body:
          type: string
          description: Sent as UTF-8 with `status`. The status's reason phrase if absent.
        contentType:
          $ref: '#/components/schemas/HeaderValue'
        retryAfter:
          $ref: '#/components/schemas/HeaderValue'
        drop:
          type: boolean
          description: Closes the connection with no answer at all. Not with `status`.
        delay:
          type: string
          description: |
            Real time before the answer, up to 5 minutes, written like `advance`. Alone, it delays
            the usual answer. The operation never waits for it.
          example: 2s
        when:
          $ref: '#/components/schemas/FaultTiming'
        lateBy:
          type: string
          description: |
            For `when: late`, and needed for it: how long after its arrival the operation runs, on
            the partner's clock.
          example: 30s
        expiresIn:
          type: string
          description: |
            For `init-register-handshake`: the codes last this long, up to an hour, and `expiresAt`
            says so. Not with `status` or `drop`.
          example: 2s

    FaultOperation:
      type: string
      enum: [init-register-handshake, activate-user, remove-user, event-list, link]
      description: |
        All four operations if absent. `link` makes the form, or `complete`, end in Tredict's error
        redirect.

    FaultTiming:
      type: string
      enum: [before, after, late]
      description: |
        `before` if absent: with `status` or `drop`, the operation does not happen. With `after` it
        happens, and only its answer is replaced. With `late`, an activation or a removal happens
        `lateBy` later, against the state of that moment, and the caller gets `status` or `drop`
        now.

    HeaderValue:
      type: string
      pattern: '^[ -~]{1,200}$'
      description: The text of this header, for a fault with `status`.

    Fault:
      type: object
      description: A `FaultInput` with its `id`. `times` is what is left.
      required: [id, probability]
      properties:
        id:
          type: string
          example: f1
        operation:
          $ref: '#/components/schemas/FaultOperation'
        userId:
          $ref: '#/components/schemas/UserId'
        times:
          type: integer
          format: int32
        probability:
          type: number
          format: double
        status:
          type: integer
          format: int32
        body:
          type: string
        contentType:
          $ref: '#/components/schemas/HeaderValue'
        retryAfter:
          $ref: '#/components/schemas/HeaderValue'
        drop:
          type: boolean
        delay:
          type: string
          description: An ISO 8601 duration.
        when:
          $ref: '#/components/schemas/FaultTiming'
        lateBy:
          type: string
          description: An ISO 8601 duration.
        expiresIn:
          type: string
          description: An ISO 8601 duration.

    FaultList:
      type: object
      required: [faults]
      properties:
        faults:
          type: array
          items:
            $ref: '#/components/schemas/Fault'

    Journal:
      type: object
      required: [requests, discarded]
      properties:
        requests:
          type: array
          items:
            $ref: '#/components/schemas/RecordedCall'
        discarded:
          type: integer
          format: int64
          description: How many older requests are no longer kept, whatever the filter.

    RecordedCall:
      type: object
      description: A request, without its headers, query and body. Long texts are cut off.
      required: [at, method, path]
      properties:
        at:
          type: string
          format: date-time
          description: On the partner's clock, or the real time in the list of unmatched requests.
        operation:
          type: string
          enum: [init-register-handshake, activate-user, remove-user, event-list]
          description: Absent if the path is no operation's.
        method:
          type: string
        path:
          type: string
        userId:
          $ref: '#/components/schemas/UserId'
        status:
          type: integer
          format: int32
          description: Absent if the connection was dropped.
        reason:
          type: string
          description: Why the request was refused, or what a fault did to it.
        faultId:
          type: string
          description: The fault that struck.
        late:
          type: boolean
          description: |
            True if this is no request, but the landing of an earlier one's late effect. `status`
            is then what the operation gave, which nobody received.

    Visit:
      type: object
      required: [at, kind, registerCode]
      properties:
        at:
          type: string
          format: date-time
        kind:
          type: string
          enum: [opened, expired, used, linked, failed, declined]
          description: |
            `expired` and `used` say why the code was refused. `failed` is Tredict's error redirect.
        registerCode:
          type: string
        userId:
          $ref: '#/components/schemas/UserId'

    VisitList:
      type: object
      required: [visits, discarded]
      properties:
        visits:
          type: array
          items:
            $ref: '#/components/schemas/Visit'
        discarded:
          type: integer
          format: int64
          description: How many older visits are no longer kept.

    Finding:
      type: object
      required: [kind, message]
      properties:
        kind:
          type: string
          enum: [never-activated, activated-twice, activated-unverified, ignored-rate-limit]
          description: '`never-activated` is listed while it is true, the others until a reset.'
        userId:
          $ref: '#/components/schemas/UserId'
        message:
          type: string
          description: What happened, and how to fix the integration.

    Hint:
      type: object
      description: Something worth a look, which a test may do on purpose.
      required: [kind, message]
      properties:
        kind:
          type: string
          enum:
            - wrong-secret
            - activated-after-forgery
            - activation-refused
            - removal-repeated
            - expired-code-opened
            - rebilled-after-removal
        userId:
          $ref: '#/components/schemas/UserId'
        message:
          type: string
          description: What happened, and what to check.

    FindingList:
      type: object
      required: [findings]
      properties:
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        hints:
          type: array
          description: The newest 1,000. Absent if there is none.
          items:
            $ref: '#/components/schemas/Hint'
