// Starts Swagger UI with the settings that the page carries in its data-config attribute.
(() => {
  const root = document.getElementById('swagger-ui');
  const { url, groups, appRoot, files, perCaller, options = {} } = JSON.parse(root.dataset.config);
  const { oauth, ...settings } = options;
  const resolve = (relative) => new URL(relative, location.href);
  // What a proxy strips, or a parent app adds, in front of the paths that the document lists.
  const prefix = resolve(appRoot).pathname.replace(/\/$/, '');

  function addCredentials(request, system) {
    const signedIn = Object.values(system.authSelectors.authorized()?.toJS() ?? {});
    for (const { schema, value, token } of signedIn) {
      if (schema.type === 'apiKey' && schema.in === 'query') {
        const address = resolve(request.url);
        address.searchParams.set(schema.name, value);
        request.url = address.href;
      } else if (schema.type === 'apiKey') {
        // The browser sends its cookies by itself.
        if (schema.in === 'header') request.headers[schema.name] = value;
      } else if (schema.scheme?.toLowerCase() === 'bearer') {
        request.headers.Authorization = `Bearer ${value}`;
      } else if (token) {
        request.headers.Authorization = `Bearer ${token.access_token}`;
      } else if (value?.header) {
        // For a Swagger 2.0 document the UI keeps the finished header, and forgets the password.
        request.headers.Authorization = value.header;
      } else if (value?.username !== undefined) {
        const bytes = new TextEncoder().encode(`${value.username}:${value.password ?? ''}`);
        request.headers.Authorization = `Basic ${btoa(String.fromCharCode(...bytes))}`;
      }
    }
  }

  function withPrefix(request, system) {
    const { host, basePath, servers } = system.specSelectors.specJson().toJS();
    const address = resolve(request.url);
    // A document that names its own address is taken at its word.
    if (host || basePath || servers || address.origin !== location.origin) return request;
    address.pathname = prefix + address.pathname;
    return { ...request, url: address.href };
  }

  // Only "Try it out" goes through `execute`; the page's own interceptor sees documents and sign-ins too.
  const prefixOperations = () => ({
    afterLoad(system) {
      const { execute } = system.fn;
      system.fn.execute = (call) =>
        execute({
          ...call,
          requestInterceptor: (request) => call.requestInterceptor(withPrefix(request, system)),
        });
    },
  });

  const thenReload =
    (action, system) =>
    (...args) => {
      const result = action(...args);
      system.specActions.download();
      return result;
    };
  // The system is there before the UI is, and a remembered sign-in counts for the first load.
  let system;
  const reloadOnSignIn = () => ({
    afterLoad(loaded) {
      system = loaded;
    },
    statePlugins: {
      auth: { wrapActions: { authorize: thenReload, authorizeOauth2: thenReload, logout: thenReload } },
    },
  });

  const ui = SwaggerUIBundle({
    deepLinking: true,
    // Deep enough to show the result inside an envelope.
    defaultModelExpandDepth: 4,
    validatorUrl: null,
    oauth2RedirectUrl: resolve(`${files}oauth2-redirect.html`).href,
    ...settings,
    domNode: root,
    ...(window.SwaggerUIStandalonePreset && {
      presets: [SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset],
    }),
    plugins: [prefix && prefixOperations, perCaller && reloadOnSignIn].filter(Boolean),
    ...(groups.length > 0
      ? {
          urls: groups.map((group) => ({ name: group.name, url: resolve(group.url).href })),
          layout: 'StandaloneLayout',
        }
      : { url: resolve(url).href }),
    requestInterceptor(request) {
      const isOwnDocument = request.loadSpec && resolve(request.url).pathname === resolve(url).pathname;
      if (perCaller && isOwnDocument && resolve(request.url).origin === location.origin)
        addCredentials(request, system.getSystem());
      return request;
    },
  });
  if (oauth) ui.initOAuth(oauth);
  window.ui = ui;
})();
