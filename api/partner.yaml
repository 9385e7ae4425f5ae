openapi: 3.0.3
info:
  title: Tredict Partner API
  version: 0.1.0
  description: |
    An unofficial description of Tredict's Partner API. It follows Tredict's German documentation
    of 29 December 2023, and has not been checked against the real service. Where that documentation
    gives no format or body, this file gives none. What is only inferred from its examples says so.

    To onboard an athlete:

    1. Call `init-register-handshake` and keep both codes on your server.
    2. Send the athlete's browser to the registration form with the `registerCode`.
    3. Tredict sends the browser to your landing page. Compare its `authorizationCode` with the one
       you kept, and store its `userId`.
    4. Call `activate-user`. Monthly billing starts, and runs until you call `remove-user`.

    **Two of the `GET` operations change state, and `activate-user` costs money.** Many HTTP
    clients resend a `GET` on their own after a dropped connection. Turn that off.
externalDocs:
  description: Tredict's own documentation, in English
  url: https://www.tredict.com/blog/partner_api/
servers:
  # The mock comes first, so that a generated client bills nobody until it is told where to go.
  - url: http://127.0.0.1:8480
    description: The kit's mock, on your machine
  - url: https://staging.tredict.de
    description: Tredict's staging system. Access is by arrangement.
security:
  - partnerCredentials: []
tags:
  - name: Partner
    description: The four operations that your backend calls.
  - name: Browser
    description: Where you send the athlete's browser. Your backend never requests this address.

paths:
  /user/partner/init-register-handshake:
    get:
      operationId: initRegisterHandshake
      tags: [Partner]
      summary: Start a handshake
      description: |
        Issues a new pair of codes, valid for one hour, to onboard an athlete with. Tredict lists
        `Accept: application/json;charset=UTF-8` among this request's headers.
      responses:
        '200':
          description: The new codes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Handshake'
              example:
                registerCode: 7hQn2WcYtB5xKfR9mDsE4u
                authorizationCode: Zp3VgA8kLw6NjT1yHbXe5C
                expiresAt: '2024-01-31T11:00:00.000Z'
          links:
            registrationForm:
              operationId: openRegistrationForm
              parameters:
                registerCode: $response.body#/registerCode
        '401':
          $ref: '#/components/responses/Unauthorized'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/ServerError'
        '503':
          $ref: '#/components/responses/Unavailable'

  /user/partner/activate-user/{userId}:
    get:
      operationId: activateUser
      tags: [Partner]
      summary: Activate an athlete and start billing
      description: |
        Gives the athlete your training plans and, month by month, write access that Tredict bills
        to you. Call it once the landing page has received the right `authorizationCode`.

        Tredict does not say what a second activation of the same athlete does. If an answer is
        lost, read `event-list` before you try again.
      parameters:
        - $ref: '#/components/parameters/UserId'
      responses:
        '200':
          description: The athlete is active.
        '400':
          $ref: '#/components/responses/BadParameter'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          description: The athlete has not been through a handshake.
        '404':
          description: There is no such athlete.
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/ServerError'
        '503':
          $ref: '#/components/responses/Unavailable'

  /user/partner/remove-user/{userId}:
    delete:
      operationId: removeUser
      tags: [Partner]
      summary: Remove an athlete and stop billing
      description: |
        Ends the link between the athlete and you. No further months are assigned or billed. To
        come back, the athlete needs a new handshake.
      parameters:
        - $ref: '#/components/parameters/UserId'
      responses:
        '200':
          description: The athlete is no longer linked to you.
        '400':
          $ref: '#/components/responses/BadParameter'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          description: There is no such athlete, or the athlete was removed before.
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/ServerError'
        '503':
          $ref: '#/components/responses/Unavailable'

  /user/partner/event-list:
    get:
      operationId: eventList
      tags: [Partner]
      summary: List activations, removals and billed months
      description: Covers every athlete who is linked to you, or once was.
      responses:
        '200':
          description: An object, not an array. Each key is a `userId`.
          content:
            application/json:
              schema:
                type: object
                additionalProperties:
                  $ref: '#/components/schemas/UserEvents'
              example:
                k4TbW9sQe:
                  activationDates: ['2024-01-31T10:00:00.000Z']
                  assignments:
                    - months: 1
                      assignedAt: '2024-01-31T10:00:00.000Z'
                Rm7yC2dHx:
                  activationDates: ['2024-01-08T16:45:12.310Z']
                  removalDates: ['2024-02-20T09:03:51.774Z']
                  assignments:
                    - months: 1
                      assignedAt: '2024-01-08T16:45:12.310Z'
                    - months: 1
                      assignedAt: '2024-02-08T16:45:12.310Z'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/ServerError'
        '503':
          $ref: '#/components/responses/Unavailable'

  /registrieren/:
    get:
      operationId: openRegistrationForm
      tags: [Browser]
      summary: The registration form
      description: |
        A page for people. A new athlete registers here; one who is logged in is asked whether to
        link the account to you. Afterwards Tredict sends the browser to your landing page.
      security: []
      parameters:
        - name: registerCode
          in: query
          required: true
          description: The `registerCode` of a handshake.
          schema:
            type: string
          example: 7hQn2WcYtB5xKfR9mDsE4u
      responses:
        default:
          description: A web page. Tredict documents no status codes for it.
          content:
            text/html:
              schema:
                type: string
      callbacks:
        landingPage:
          # Stands for the address that you gave Tredict when your partner account was set up.
          https://partner.example/landing:
            get:
              operationId: landOnPartnerPage
              summary: The athlete arrives on your landing page
              description: |
                The athlete's browser makes this request, so anyone can make it. Trust it only if
                `authorizationCode` equals the one you kept for this customer.
              security: []
              parameters:
                - name: query
                  in: query
                  required: true
                  description: Each property is a query parameter of its own.
                  style: form
                  explode: true
                  schema:
                    $ref: '#/components/schemas/LandingQuery'
                  examples:
                    linked:
                      summary: The athlete is linked
                      value:
                        authorizationCode: Zp3VgA8kLw6NjT1yHbXe5C
                        userId: k4TbW9sQe
                    failed:
                      summary: Tredict could not link the athlete
                      value:
                        error: could_not_connect_athlete_to_partner
                        userId: k4TbW9sQe
              responses:
                default:
                  description: Whatever you want the athlete to see.

components:
  securitySchemes:
    partnerCredentials:
      type: http
      scheme: basic
      description: Your `clientId` as the user name and your `clientSecret` as the password.

  parameters:
    UserId:
      name: userId
      in: path
      required: true
      description: The id that your landing page received. Its format is not documented.
      schema:
        type: string
      example: k4TbW9sQe

  responses:
    BadParameter:
      description: A parameter is not acceptable.
    Unauthorized:
      description: The `Authorization` header is not valid.
    TooManyRequests:
      description: You are over the rate limit. Its size is not documented.
    ServerError:
      description: Tredict failed.
    Unavailable:
      description: Tredict is unavailable.

  schemas:
    Handshake:
      type: object
      description: The pair of codes for one onboarding.
      required: [registerCode, authorizationCode, expiresAt]
      properties:
        registerCode:
          type: string
          description: The public code. It goes into the address of the registration form.
        authorizationCode:
          type: string
          description: The private code. Keep it on your server; it comes back to your landing page.
        expiresAt:
          type: string
          format: date-time
          description: When both codes expire, one hour after they were issued.

    UserEvents:
      type: object
      description: |
        One athlete's history with you. Tredict's example leaves out `removalDates`; that the other
        lists may be absent too is inferred.
      properties:
        activationDates:
          type: array
          description: When you activated the athlete.
          items:
            type: string
            format: date-time
        removalDates:
          type: array
          description: When the athlete was removed.
          items:
            type: string
            format: date-time
        assignments:
          type: array
          description: The write access that was assigned, which is what Tredict bills.
          items:
            $ref: '#/components/schemas/Assignment'

    Assignment:
      type: object
      description: |
        Write access assigned at one time. Add up `months`, and do not derive dates from
        activations: Tredict's own example has an assignment that precedes its activation. That both
        fields are always there is inferred from that example.
      required: [months, assignedAt]
      properties:
        months:
          type: integer
          format: int32
          description: How many months were assigned.
        assignedAt:
          type: string
          format: date-time
          description: When they were assigned.

    LandingQuery:
      type: object
      description: |
        The query of your landing page: `authorizationCode` and `userId` after a link, `error` and
        `userId` after a failure.
      required: [userId]
      properties:
        authorizationCode:
          type: string
          description: The private code of the handshake. Absent after a failure.
        userId:
          type: string
          description: The athlete's id. Store it; you need it to activate and to remove.
        error:
          type: string
          description: Present after a failure. The one documented value is the example.
          example: could_not_connect_athlete_to_partner
