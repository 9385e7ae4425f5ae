description: Wrong credentials are refused.
priority: 7
metadata:
  live: true
  given:
    partner:
      clientId: kit-contract
request:
  method: GET
  urlPath: /user/partner/activate-user/NoSuchUsr
  headers:
    Authorization: Basic a2l0LWNvbnRyYWN0Ondyb25n # kit-contract:wrong
  matchers:
    url: {regex: '/user/partner/activate-user/[^/]+'}
    headers:
      - {key: Authorization, regex: '.*'}
response:
  status: 401
