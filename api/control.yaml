openapi: 3.0.3
info:
  title: Tredict mock control API
  version: 0.1.0
  description: |
    Sets up and steers the kit's mock. The real Tredict has none of this.

    Each partner is a sandbox with its own athletes, handshakes, clock and rate limit. A refused
    request changes nothing. Bodies are read as JSON whatever their content type, and an empty
    body means `{}`. An unknown key, a repeated key or a `null` is refused with 400.

    Only local programs may call: a `Host` that is not `localhost` or a loopback address is 403,
    and so is an `Origin` that differs from `Host`. The health check is exempt.
servers:
  - url: http://127.0.0.1:8480
    description: The mock, on your machine
security: []
tags:
  - name: Health
    description: Whether the mock is up.
  - name: Partners
    description: One sandbox for each `clientId`.
  - name: Clock
    description: A partner's own time, which drives code expiry, billing and the rate limit.
  - name: Users
    description: A partner's athletes.
  - name: Handshakes
    description: Issued codes, and playing the athlete without a browser.

paths:
  /_mock/health:
    get:
      operationId: getHealth
      tags: [Health]
      summary: Check that the mock is up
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
        '403':
          $ref: '#/components/responses/NotLocal'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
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
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '413':
          $ref: '#/components/responses/TooLarge'
    delete:
      operationId: deletePartner
      tags: [Partners]
      summary: Delete a partner
      responses:
        '204':
          description: The partner is gone. Its credentials and codes no longer work.
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

  /_mock/partners/{clientId}/reset:
    parameters:
      - $ref: '#/components/parameters/ClientId'
    post:
      operationId: resetPartner
      tags: [Partners]
      summary: Put a partner back as it was created
      description: |
        Generated credentials and the first users' generated values stay the same. Patches, later
        athletes, handshakes and logins are dropped. A clock that was created with `now` returns
        to that time, any other to the real time.
      responses:
        '204':
          description: The partner is as it was created.
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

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
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'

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
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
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
      summary: Read an athlete
      responses:
        '200':
          $ref: '#/components/responses/User'
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'
    delete:
      operationId: closeAccount
      tags: [Users]
      summary: Let an athlete close the account
      description: For a `linked` or `active` athlete this counts as a removal.
      responses:
        '204':
          description: The athlete's state is `deleted`, and the email address is free again.
        '403':
          $ref: '#/components/responses/NotLocal'
        '404':
          $ref: '#/components/responses/NotFound'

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

components:
  parameters:
    ClientId:
      name: clientId
      in: path
      required: true
      description: The partner's `clientId`.
      schema:
        type: string
      example: demo

  responses:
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
      description: The body is not acceptable. `detail` names the field.
      content: &problem
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    NotLocal:
      description: The request's `Host` or `Origin` is not allowed.
      content: *problem
    NotFound:
      description: The id or code in the path is unknown.
      content: *problem
    Conflict:
      description: The request clashes with what exists, such as a taken id.
      content: *problem
    Gone:
      description: The code has expired or has been used.
      content: *problem
    TooLarge:
      description: The body is larger than 16 MiB.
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
      description: An absolute `http` or `https` URL. Without one, athletes land on `/_mock/landing`.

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
            Makes codes and user ids repeat after a reset and, if `clientId` is given, from run to
            run. Without a seed they are securely random.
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
            with `ms`, `s`, `m`, `h` or `d`. Months and years are calendar ones, in UTC.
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

    Assumptions:
      type: object
      required: [repeatActivationBills, codesReusable, retryAfterHeader, removedUserIsNotFound]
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
          enum: [linked, error, forged]
          description: |
            `linked` if absent. `error` gives Tredict's error redirect, and `forged` a well-formed
            but wrong `authorizationCode`. Those two link nobody and leave the code valid.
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
