description: Tredict can fail.
metadata:
  given:
    partner:
      clientId: broken
    fault: {status: 500}
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic YnJva2VuOmRlbW8tc2VjcmV0 # broken:demo-secret
response:
  status: 500
