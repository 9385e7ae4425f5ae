description: A 401 asks for Basic credentials in WWW-Authenticate.
metadata:
  live: true
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic a2l0LXN0cmFuZ2VyOndyb25n # kit-stranger:wrong
response:
  status: 401
  headers:
    WWW-Authenticate: Basic realm="Tredict mock"
  matchers:
    headers:
      - {key: WWW-Authenticate, regex: 'Basic.*'}
