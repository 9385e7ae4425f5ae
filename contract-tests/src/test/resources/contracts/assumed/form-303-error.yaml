# Tredict documents the landing page's query. The form's fields and the status are assumed.
description: After a failed link, the landing page gets an error and no code.
metadata:
  given:
    partner:
      clientId: unlucky
    handshakes: 1
    fault: {operation: link}
request:
  method: POST
  urlPath: /registrieren/
  queryParameters:
    registerCode: qsiUM2d5MvtTj6LCNYYkgd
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
    Location: http://localhost:3000/landing?error=could_not_connect_athlete_to_partner&userId=bqVLi579N
