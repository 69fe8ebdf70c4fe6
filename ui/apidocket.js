// Starts Swagger UI with the settings in the page's data-config attribute, and with a plugin for each thing that we add.
(() => {
  const root = document.getElementById('swagger-ui');
  const { url, groups, documents, appRoot, files, perCaller, options = {} } = JSON.parse(root.dataset.config);
  const { oauth, ...settings } = options;
  const resolve = (relative) => new URL(relative, location.href);
  // What a proxy strips, or a parent app adds, in front of the paths that the document lists.
  const prefix = resolve(appRoot).pathname.replace(/\/$/, '');

  const credentialsIn = (system) => Object.values(system.authSelectors.authorized()?.toJS() ?? {});

  function isOwnDocument(address) {
    const { origin, pathname } = resolve(address);
    return origin === location.origin && pathname === resolve(url).pathname;
  }

  /** Adds what the user entered under "Authorize" to a request for a document. */
  function addCredentials(request, system) {
    for (const { schema, value, token } of credentialsIn(system)) {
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
    return request;
  }

  function withPrefix(request, system) {
    const { host, basePath, servers } = system.specSelectors.specJson().toJS();
    const address = resolve(request.url);
    // A document that names its own address already includes any prefix.
    if (host || basePath || servers || address.origin !== location.origin) return request;
    address.pathname = prefix + address.pathname;
    return { ...request, url: address.href };
  }

  /** Prefixes the requests of "Try it out". The page's own interceptor would see documents and sign-ins too. */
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

  // The interceptor needs the system before SwaggerUIBundle returns, as a remembered sign-in counts for the first load.
  let loadedSystem;

  /** Loads the signed-in user's document. */
  const reloadOnSignIn = () => ({
    afterLoad(system) {
      loadedSystem = system;
    },
    statePlugins: { auth: { wrapActions: { authorize: thenReload, authorizeOauth2: thenReload } } },
  });

  /** Removes all that the user entered and received. The reload also resets the forms, which keep state of their own. */
  const clearOnLogout = () => ({
    statePlugins: {
      auth: { wrapActions: { logout: thenReload } },
      oas3: { reducers: { logout: (state) => state.delete('requestData') } },
      spec: {
        reducers: {
          logout: (state) =>
            state.delete('requests').delete('mutatedRequests').delete('responses').delete('meta'),
        },
        wrapActions: {
          // A response that arrives after Logout has no request any more.
          setResponse: (action, system) => (path, method, response) =>
            system.specSelectors.requestFor(path, method) && action(path, method, response),
        },
      },
    },
  });

  /** The top bar signs out before it loads another document, by restoring no credentials. Our groups are one API. */
  const staySignedIn = () => ({
    statePlugins: {
      auth: {
        wrapActions: {
          restoreAuthorization: (action) => (payload) =>
            Object.keys(payload.authorized).length > 0 && action(payload),
        },
      },
    },
  });

  /** Swagger UI shows nothing but the error after a failed load, which leaves no way to correct a bad token. */
  const recoverFromFailedLoad = () => ({
    wrapComponents: {
      BaseLayout: (Layout, system) => (props) => {
        const { authActions, authSelectors, getComponent, specActions, specSelectors } = props;
        const h = system.React.createElement;
        if (specSelectors.loadingStatus() !== 'failed') return h(Layout, props);
        const button = (text, onClick) => h('button', { className: 'btn', onClick }, text);
        const schemes = Object.keys(authSelectors.authorized().toJS());
        // The dialog lists the schemes of the last document that loaded. Without one, a user can still sign out.
        const signIn = specSelectors.securityDefinitions()
          ? h(getComponent('AuthorizeBtnContainer', true))
          : schemes.length > 0 && button('Logout', () => authActions.logoutWithPersistOption(schemes));
        const retry = button('Try again', () => specActions.download());
        const actions = h('div', { className: 'apidocket-recovery' }, retry, signIn);
        return h('div', { className: 'swagger-ui' }, h(getComponent('SvgAssets')), h(Layout, props), actions);
      },
    },
  });

  /** A link cannot send credentials, so for a signed-in user it leads to a copy that was fetched with them. */
  function DocumentLink({ system, label, address }) {
    const { createElement: h, useEffect, useState } = system.React;
    const needsCopy = perCaller && credentialsIn(system).length > 0;
    const [copy, setCopy] = useState({});
    useEffect(() => {
      if (!needsCopy) return undefined;
      const loading = fetchCopy(addCredentials({ url: address, headers: {} }, system));
      loading.then(setCopy);
      return () => void loading.then(({ href }) => href && URL.revokeObjectURL(href));
    }, [address, needsCopy]);
    const href = needsCopy ? copy.href : address;
    if (href) return h('a', { href, target: '_blank', rel: 'noopener' }, label);
    return h('span', null, copy.hasFailed ? `${label} (could not be loaded)` : label);
  }

  async function fetchCopy(request) {
    try {
      const response = await fetch(request.url, { headers: request.headers });
      if (!response.ok) return { hasFailed: true };
      const type = 'application/json; charset=utf-8';
      return { href: URL.createObjectURL(new Blob([await response.blob()], { type })) };
    } catch {
      return { hasFailed: true };
    }
  }

  /** Replaces the link to the document that is shown with one to each version of it. */
  const linkDocuments = () => ({
    wrapComponents: {
      InfoUrl: (InfoUrl, system) => (props) => {
        const h = system.React.createElement;
        if (!isOwnDocument(props.url)) return h(InfoUrl, props);
        const groupQuery = resolve(props.url).search;
        const links = documents.map(({ label, path }) =>
          h(DocumentLink, { key: label, system, label, address: resolve(path + groupQuery).href }),
        );
        const note =
          credentialsIn(system).length > 0
            ? 'The page and the documents show what you may call.'
            : 'Signing in may show more operations.';
        return h('div', { className: 'apidocket-documents' }, links, perCaller && h('span', null, note));
      },
    },
  });

  const hasGroups = groups.length > 0;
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
    plugins: [
      prefix && prefixOperations,
      perCaller && reloadOnSignIn,
      hasGroups && staySignedIn,
      clearOnLogout,
      recoverFromFailedLoad,
      linkDocuments,
    ].filter(Boolean),
    ...(hasGroups
      ? {
          urls: groups.map((group) => ({ name: group.name, url: resolve(group.url).href })),
          layout: 'StandaloneLayout',
        }
      : { url: resolve(url).href }),
    requestInterceptor(request) {
      const needsCredentials = perCaller && request.loadSpec && isOwnDocument(request.url);
      return needsCredentials ? addCredentials(request, loadedSystem.getSystem()) : request;
    },
  });
  if (oauth) ui.initOAuth(oauth);
  window.ui = ui;
})();
