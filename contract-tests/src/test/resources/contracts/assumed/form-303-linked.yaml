# Tredict documents the landing page's query. The form's fields and the status are assumed.
description: A new athlete is sent to the landing page with the authorizationCode.
metadata:
  given:
    handshakes: 1
request:
  method: POST
  urlPath: /registrieren/
  queryParameters:
    registerCode: bW9yjb8LhHZZFgXjHG39ur
  headers:
    Content-Type: application/x-www-form-urlencoded
  body: "firstName=Sample&lastName=Athlete&email=sample%40example.com&password=long-enough\
    &gender=diverse&birthYear=1990&terms=on"
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/x-www-form-urlencoded.*'}
response:
  status: 303
  headers:
    Location: http://localhost:3000/landing?authorizationCode=A9fmt1nWQBvDBotiFb1cxV&userId=XsMJ1tveH
