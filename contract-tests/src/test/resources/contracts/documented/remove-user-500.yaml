description: Tredict can fail.
metadata:
  given:
    partner:
      clientId: broken
      users:
        - {userId: XsMJ1tveH, state: active}
    fault: {status: 500}
request:
  method: DELETE
  urlPath: /user/partner/remove-user/XsMJ1tveH
  headers:
    Authorization: Basic YnJva2VuOmRlbW8tc2VjcmV0 # broken:demo-secret
  matchers:
    url: {regex: '/user/partner/remove-user/[^/]+'}
response:
  status: 500
