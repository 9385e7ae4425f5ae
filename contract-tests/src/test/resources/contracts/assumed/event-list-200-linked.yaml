description: An athlete who was never activated has an empty entry.
metadata:
  given:
    partner:
      clientId: with-link
      users:
        - {userId: linked, state: linked}
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic d2l0aC1saW5rOmRlbW8tc2VjcmV0 # with-link:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    linked: {}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
