description: Wrong credentials are refused.
priority: 7
metadata:
  live: true
  given:
    partner:
      clientId: kit-contract
request:
  method: GET
  urlPath: /user/partner/init-register-handshake
  headers:
    Authorization: Basic a2l0LWNvbnRyYWN0Ondyb25n # kit-contract:wrong
  matchers:
    headers:
      - {key: Authorization, regex: '.*'}
response:
  status: 401
