arazzo: 1.0.1
info:
  title: Onboarding a Tredict athlete
  version: 0.1.0
  description: |
    The order of calls from a handshake to the first billed month. It is
    unofficial, and runs against the kit's mock: the step `registerAthlete` stands in for a person.

    It is tested with Redocly's `respect`. Its two `jsonpath` conditions depend on that runner,
    which puts a quoted string in place of `{…}`. A runner that puts the bare value there needs
    quotes around the braces.
sourceDescriptions:
  - name: partner
    type: openapi
    url: partner.yaml
  - name: control
    type: openapi
    url: control.yaml

workflows:
  - workflowId: onboarding
    summary: Link an athlete to you and start billing
    inputs:
      $ref: '#/components/inputs/credentials'
    steps:
      - stepId: startHandshake
        description: Keep both codes on your server, with your customer.
        operationId: $sourceDescriptions.partner.initRegisterHandshake
        parameters:
          - reference: $components.parameters.authorization
        successCriteria:
          - condition: $statusCode == 200
        outputs:
          registerCode: $response.body#/registerCode
          authorizationCode: $response.body#/authorizationCode

      - stepId: openForm
        description: Send the athlete's browser to the form.
        operationId: $sourceDescriptions.partner.openRegistrationForm
        parameters:
          - name: registerCode
            in: query
            value: $steps.startHandshake.outputs.registerCode
        successCriteria:
          - condition: $statusCode == 200

      - stepId: registerAthlete
        description: |
          The athlete registers, and is sent to your landing page. Go on only if that address has
          the `authorizationCode` that you kept.
        operationId: $sourceDescriptions.control.completeHandshake
        parameters:
          - name: registerCode
            in: path
            value: $steps.startHandshake.outputs.registerCode
        requestBody:
          contentType: application/json
          payload:
            outcome: linked
        successCriteria:
          - condition: $statusCode == 200
          # Redocly puts the context into an array. "$.." finds the value with or without one.
          - type: jsonpath
            context: $response.body
            condition: $..[?search(@, {$steps.startHandshake.outputs.authorizationCode})]
        outputs:
          userId: $response.body#/userId

      - stepId: activateAthlete
        description: This starts the monthly bill, so never retry it blindly.
        operationId: $sourceDescriptions.partner.activateUser
        parameters:
          - reference: $components.parameters.authorization
          - name: userId
            in: path
            value: $steps.registerAthlete.outputs.userId
        successCriteria:
          - condition: $statusCode == 200

      - stepId: readWhatIsBilled
        description: The athlete is listed with a first assignment.
        operationId: $sourceDescriptions.partner.eventList
        parameters:
          - reference: $components.parameters.authorization
        successCriteria:
          - condition: $statusCode == 200
          - type: jsonpath
            context: $response.body
            condition: $..[{$steps.registerAthlete.outputs.userId}].assignments[?@.months > 0]
    outputs:
      userId: $steps.registerAthlete.outputs.userId

components:
  inputs:
    credentials:
      type: object
      required: [authorization]
      properties:
        authorization:
          type: string
          format: password
          description: '`Basic`, a space, and the Base64 of `clientId:clientSecret`.'
  parameters:
    authorization:
      name: Authorization
      in: header
      value: $inputs.authorization
